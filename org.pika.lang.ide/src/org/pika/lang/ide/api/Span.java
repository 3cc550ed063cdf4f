package org.pika.lang.ide.api;

import org.pika.lang.core.Position;

/** A stretch of text. */
public record Span(int offset, int length) {
    public static Span between(int start, int end) {
        return new Span(start, end - start);
    }

    public static Span of(Position position) {
        return new Span(position.offset(), position.length());
    }

    public int end() {
        return offset + length;
    }

    /** Whether a cursor is inside, or at either edge. */
    public boolean touches(int cursor) {
        return offset <= cursor && cursor <= end();
    }

    /** Whether the two overlap, or meet at an edge. */
    public boolean touches(Span other) {
        return offset <= other.end() && other.offset <= end();
    }

    public String in(String text) {
        return text.substring(offset, end());
    }
}
