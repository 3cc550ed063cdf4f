package org.pika.lang.ide.api;

import java.util.List;

/**
 * A proposal to put {@code text} in place of {@code replaced}.
 *
 * @param detail a type or a short description, to show beside the label
 * @param documentation plain text, or empty
 * @param stops what the user is to fill in, as spans of {@code text}, in order; stops with equal text change together
 */
public record Completion(
        String label, Kind kind, String detail, String documentation, Span replaced, String text, List<Span> stops) {
    /** What is proposed. */
    public enum Kind {
        VARIABLE,
        FUNCTION,
        CONSTRUCTOR,
        TYPE,
        LAYOUT,
        KEYWORD,
        FILE,
        TEMPLATE
    }

    /** Whether the label starts with what is typed, in any case. A percent sign or a qualifier may be left out. */
    public boolean matches(String typed) {
        return label.regionMatches(true, 0, typed, 0, typed.length())
                || label.startsWith("%" + typed)
                || kind != Kind.FILE && label.startsWith(typed, label.indexOf('.') + 1);
    }
}
