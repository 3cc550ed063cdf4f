package org.pika.lang.ide.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.antlr.runtime.ANTLRStringStream;
import org.antlr.runtime.CommonToken;
import org.pika.lang.front.parser.PikaLexer;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.text.SourceToken.Kind;

/** Runs the language's lexer, which takes any text. */
public final class SourceTokens {
    private SourceTokens() {}

    /** All tokens but white space, in order. */
    public static List<SourceToken> of(String text) {
        PikaLexer lexer = new PikaLexer();
        lexer.setCharStream(new ANTLRStringStream(text));
        List<SourceToken> tokens = new ArrayList<>();
        for (var next = lexer.nextToken(); next.getType() != PikaLexer.EOF; next = lexer.nextToken()) {
            if (next.getType() != PikaLexer.RULE_WS && next instanceof CommonToken token) {
                Span span = Span.between(token.getStartIndex(), token.getStopIndex() + 1);
                String spelling = span.in(text);
                tokens.add(new SourceToken(kind(token.getType(), spelling), span, spelling));
            }
        }
        return List.copyOf(tokens);
    }

    /** The tokens that start at an offset or later. */
    public static List<SourceToken> from(List<SourceToken> tokens, int offset) {
        int found = Collections.binarySearch(
                tokens,
                new SourceToken(Kind.INVALID, new Span(offset, 0), ""),
                Comparator.comparingInt(token -> token.span().offset()));
        return tokens.subList(found >= 0 ? found : -found - 1, tokens.size());
    }

    /** Whether a text is exactly one name, and no reserved word. */
    public static boolean isName(String text) {
        List<SourceToken> tokens = of(text);
        return tokens.size() == 1 && tokens.get(0).isName() && tokens.get(0).is(text);
    }

    /** A comment or a string that is not closed yet counts as one already. */
    private static Kind kind(int type, String text) {
        if (text.startsWith("--") || text.startsWith("{-")) {
            return Kind.COMMENT;
        }
        if (text.startsWith("\"")) {
            return Kind.STRING;
        }
        return switch (type) {
            case PikaLexer.RULE_LOWER -> Kind.LOWER;
            case PikaLexer.RULE_UPPER -> Kind.UPPER;
            case PikaLexer.RULE_NUMBER, PikaLexer.RULE_FLOAT -> Kind.NUMBER;
            case PikaLexer.RULE_CHARACTER -> Kind.STRING;
            case PikaLexer.RULE_ANY_OTHER -> Kind.INVALID;
            default -> fixedSpelling(text);
        };
    }

    private static Kind fixedSpelling(String text) {
        if (!Character.isLetter(text.charAt(text.length() - 1))) {
            return Kind.SIGN;
        }
        return text.startsWith("%") ? Kind.DIRECTIVE : Kind.KEYWORD;
    }
}
