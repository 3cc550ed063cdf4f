package org.pika.lang.ide.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Highlight.Style;
import org.pika.lang.ide.api.Span;

/** Highlights as semantic tokens. Only the protocol's own token types are used, so that every theme colours them. */
final class TokenEncoder {
    private static final List<String> TYPES = List.of(
            "comment",
            "keyword",
            "macro",
            "number",
            "string",
            "operator",
            "type",
            "struct",
            "enumMember",
            "function",
            "variable",
            "parameter",
            "modifier",
            "typeParameter",
            "property",
            "namespace");
    private static final int DECLARATION = 1;
    private static final int ABSTRACT = 2;
    static final SemanticTokensLegend LEGEND = new SemanticTokensLegend(TYPES, List.of("declaration", "abstract"));

    private final List<Integer> data = new ArrayList<>();
    private final int knownModifiers;
    private Position previous = new Position(0, 0);

    private TokenEncoder(int knownModifiers) {
        this.knownModifiers = knownModifiers;
    }

    static SemanticTokens encode(List<Highlight> highlights, LinePositions lines, ClientFeatures features) {
        Predicate<String> types = features.tokenTypes();
        Predicate<String> modifiers = features.tokenModifiers();
        TokenEncoder encoder = new TokenEncoder(
                (modifiers.test("declaration") ? DECLARATION : 0) | (modifiers.test("abstract") ? ABSTRACT : 0));
        for (Highlight highlight : highlights) {
            if (highlight.style() != Style.PUNCTUATION && types.test(type(highlight.style()))) {
                encoder.addLineByLine(highlight, lines);
            }
        }
        return new SemanticTokens(encoder.data);
    }

    private void addLineByLine(Highlight highlight, LinePositions lines) {
        Span span = highlight.span();
        int last = lines.position(span.end()).getLine();
        for (int index = lines.position(span.offset()).getLine(); index <= last; index++) {
            Span line = lines.line(index);
            int start = Math.max(line.offset(), span.offset());
            int length = Math.min(line.end(), span.end()) - start;
            if (length > 0) {
                add(new Position(index, start - line.offset()), length, highlight);
            }
        }
    }

    private void add(Position start, int length, Highlight highlight) {
        int down = start.getLine() - previous.getLine();
        int across = start.getCharacter() - (down == 0 ? previous.getCharacter() : 0);
        int modifiers = (highlight.declaration() ? DECLARATION : 0)
                | (highlight.style() == Style.FOREIGN_FUNCTION ? ABSTRACT : 0);
        data.addAll(List.of(down, across, length, TYPES.indexOf(type(highlight.style())), modifiers & knownModifiers));
        previous = start;
    }

    private static String type(Style style) {
        return switch (style) {
            case COMMENT -> "comment";
            case KEYWORD -> "keyword";
            case DIRECTIVE -> "macro";
            case NUMBER -> "number";
            case STRING -> "string";
            case OPERATOR, PUNCTUATION -> "operator";
            case TYPE -> "type";
            case LAYOUT -> "struct";
            case CONSTRUCTOR -> "enumMember";
            case FUNCTION, FOREIGN_FUNCTION -> "function";
            case VARIABLE -> "variable";
            case LAYOUT_PARAMETER -> "parameter";
            case MODE -> "modifier";
            case TYPE_VARIABLE -> "typeParameter";
            case LABEL -> "property";
            case QUALIFIER -> "namespace";
        };
    }
}
