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

    public boolean is(String... spellings) {
        return List.of(spellings).contains(text);
    }

    public boolean isName() {
        return kind == Kind.LOWER || kind == Kind.UPPER;
    }

    public boolean isComment() {
        return kind == Kind.COMMENT;
    }
}
