package org.pika.lang.ide.text;

import java.util.List;
import org.pika.lang.ide.api.Span;

/** A word, a sign or a comment. */
public record SourceToken(Kind kind, Span span, String text) {
    /** The classes of token. */
    public enum Kind {
        LOWER,
        UPPER,
        KEYWORD,
        DIRECTIVE,
        NUMBER,
        STRING,
        SIGN,
        COMMENT,
        INVALID
    }

    public boolean is(String spelling) {
        return text.equals(spelling);
    }

    public boolean is(String... spellings) {
        return List.of(spellings).contains(text);
    }

    public boolean isName() {
        return kind == Kind.LOWER || kind == Kind.UPPER;
    }

    public boolean isLiteral() {
        return kind == Kind.NUMBER || kind == Kind.STRING;
    }

    /** Whether an operand can end with it. */
    public boolean endsOperand() {
        return isName() || isLiteral() || is(")", "}", "]", "true", "false", "True", "False");
    }

    public boolean isComment() {
        return kind == Kind.COMMENT;
    }
}
