package org.pika.lang.ide.text;

import java.util.List;
import java.util.Optional;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Highlight.Style;
import org.pika.synth.ssl.ScalarKind;

/** Paints the tokens whose meaning does not depend on a declaration. */
public final class LexicalHighlighter {
    private LexicalHighlighter() {}

    public static List<Highlight> highlights(List<SourceToken> tokens) {
        return tokens.stream()
                .flatMap(token -> style(token).map(style -> new Highlight(token.span(), style, false)).stream())
                .toList();
    }

    private static Optional<Style> style(SourceToken token) {
        return Optional.ofNullable(
                switch (token.kind()) {
                    case COMMENT -> Style.COMMENT;
                    case KEYWORD -> token.is("Ptr") || token.is(ScalarKind.pikaNames()) ? Style.TYPE : Style.KEYWORD;
                    case DIRECTIVE -> Style.DIRECTIVE;
                    case NUMBER -> Style.NUMBER;
                    case STRING -> Style.STRING;
                    case SIGN -> token.is("(", ")", "[", "]", "{", "}", ",", ";") ? Style.PUNCTUATION : Style.OPERATOR;
                    case LOWER, UPPER, INVALID -> null;
                });
    }
}
