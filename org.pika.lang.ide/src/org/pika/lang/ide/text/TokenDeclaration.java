package org.pika.lang.ide.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.ide.api.Span;
import org.pika.synth.ssl.ScalarKind;

/**
 * The tokens of one declaration, without comments. They are found without parsing, so any text has some.
 *
 * @param openBraces how many more it opens than it closes
 */
public record TokenDeclaration(List<SourceToken> tokens, int openBraces) {
    public static List<TokenDeclaration> split(String text, List<SourceToken> all) {
        List<TokenDeclaration> found = new ArrayList<>();
        List<SourceToken> code =
                all.stream().filter(token -> !token.isComment()).toList();
        int start = 0;
        int braces = 0;
        for (int index = 1; index <= code.size(); index++) {
            braces += code.get(index - 1).is("{") ? 1 : code.get(index - 1).is("}") ? -1 : 0;
            TokenDeclaration soFar = new TokenDeclaration(code.subList(start, index), braces);
            if (index == code.size() || soFar.isOverAt(code.get(index), text)) {
                found.add(soFar);
                start = index;
                braces = 0;
            }
        }
        return found;
    }

    public SourceToken head() {
        return tokens.get(0);
    }

    public Span span() {
        return Span.between(head().span().offset(), last().span().end());
    }

    /** Whether it has the colon of a signature or of a layout's declaration. */
    public boolean statesType() {
        return head().isName() && tokens.size() > 1 && tokens.get(1).is(":");
    }

    public boolean isEquation() {
        return head().kind() == SourceToken.Kind.LOWER && !statesType();
    }

    private boolean isOverAt(SourceToken next, String text) {
        return next.kind() == SourceToken.Kind.DIRECTIVE
                || next.kind() == SourceToken.Kind.KEYWORD && next.is("data", "import", "type")
                || !next.is("|") && isOverAt(next.span().offset(), text);
    }

    /** A declaration ends at its semicolon. Where that is optional or forgotten, the left margin tells. */
    public boolean isOverAt(int next, String text) {
        if (last().is(";")) {
            return openBraces <= 0
                    || LineBreaks.startsLine(text, next) && !text.startsWith("}", next) && !isInMarginArms(text);
        }
        if (!LineBreaks.startsLine(text, next)) {
            return false;
        }
        boolean couldEnd =
                last().isName() || last().isLiteral() || last().is(")", "]", "}") || last().is(ScalarKind.pikaNames());
        boolean nameFollows = next == text.length() || "|&+*/<>=:(){}[],;".indexOf(text.charAt(next)) < 0;
        return couldEnd
                && nameFollows
                && Stream.of("in ", "then ", "else ", "of ").noneMatch(word -> text.startsWith(word, next));
    }

    /** Whether a {@code case} has put its first arm at the margin, where the others then stand too. */
    private boolean isInMarginArms(String text) {
        return IntStream.range(1, tokens.size())
                .anyMatch(index -> tokens.get(index - 1).is("{")
                        && LineBreaks.startsLine(text, tokens.get(index).span().offset()));
    }

    private SourceToken last() {
        return tokens.get(tokens.size() - 1);
    }
}
