package org.pika.synth.text;

import org.pika.synth.ssl.Location;

/**
 * A word or a symbol.
 *
 * @param doc the {@code ///} lines just before it
 */
record SslToken(Kind kind, String text, int line, int column, String doc) {
    /** A {@link #WORD} may be a keyword; a {@link #QUOTED} name never is. */
    enum Kind {
        WORD,
        QUOTED,
        NUMBER,
        STRING,
        SYMBOL,
        END
    }

    boolean is(String keywordOrSymbol) {
        return (kind == Kind.SYMBOL || kind == Kind.WORD) && text.equals(keywordOrSymbol);
    }

    boolean isName() {
        return kind == Kind.QUOTED || (kind == Kind.WORD && !SslLexer.RESERVED.contains(text));
    }

    Location location() {
        return new Location(line, column);
    }

    String describe() {
        return switch (kind) {
            case END -> "the end of the text";
            case STRING -> "a string";
            case WORD, QUOTED, NUMBER, SYMBOL ->
                "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
        };
    }
}
