package org.pika.lang.errors;

import org.pika.lang.core.Position;

/** An edit that cures a problem: {@code length} characters at {@code offset} of its file become {@code text}. */
public record Fix(String title, int offset, int length, String text) {
    static Fix replace(Position position, String text) {
        return new Fix("Change to " + Wording.quote(text.strip()), position.offset(), position.length(), text);
    }

    public static Fix insert(String title, int offset, String text) {
        return new Fix(title, offset, 0, text);
    }

    /** The source after this edit. */
    public String applyTo(String source) {
        return source.substring(0, offset) + text + source.substring(offset + length);
    }
}
