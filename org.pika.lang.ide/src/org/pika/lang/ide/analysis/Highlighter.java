package org.pika.lang.ide.analysis;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Highlight.Style;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.index.NameIndex;
import org.pika.lang.ide.index.SymbolMention;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.ide.text.LexicalHighlighter;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.GroupType;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.PikaPackage.Literals;

/** Paints each name as what it refers to. A name that refers to nothing stays plain. */
final class Highlighter {
    private final Map<Integer, Highlight> byOffset = new TreeMap<>();

    private Highlighter() {}

    static List<Highlight> highlights(List<SourceToken> tokens, Model model, NameIndex names) {
        Highlighter highlighter = new Highlighter();
        for (Highlight lexical : LexicalHighlighter.highlights(tokens)) {
            highlighter.paint(lexical.span(), lexical.style(), false);
        }
        for (SymbolMention mention : names.mentions()) {
            highlighter.paint(mention.span(), mention.symbol().kind().style(), mention.defines());
        }
        model.eAllContents().forEachRemaining(element -> {
            if (element instanceof NamedType type && type.getMode() != null) {
                SyntaxNodes.span(type, Literals.NAMED_TYPE__MODE)
                        .ifPresent(span -> highlighter.paint(span, Style.MODE, false));
            } else if (element instanceof GroupType) {
                SyntaxNodes.span(element, Literals.GROUP_TYPE__MODE)
                        .ifPresent(span -> highlighter.paint(span, Style.MODE, false));
            } else if (element instanceof LayoutDeclaration layout
                    && ("shared".equals(layout.getKind()) || "packed".equals(layout.getKind()))) {
                SyntaxNodes.span(layout, Literals.LAYOUT_DECLARATION__KIND)
                        .ifPresent(span -> highlighter.paint(span, Style.KEYWORD, false));
            } else if (element instanceof GenerateDirective) {
                SyntaxNodes.span(element, Literals.GENERATE_DIRECTIVE__EXPORT_NAME)
                        .ifPresent(span -> highlighter.paint(span, Style.FUNCTION, true));
            }
        });
        return List.copyOf(highlighter.byOffset.values());
    }

    private void paint(Span span, Style style, boolean declaration) {
        byOffset.putIfAbsent(span.offset(), new Highlight(span, style, declaration));
    }
}
