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
}
