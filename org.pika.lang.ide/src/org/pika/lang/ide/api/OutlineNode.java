package org.pika.lang.ide.api;

import java.util.List;

/**
 * An entry of the outline. A layout stands under its type and an export under its function, wherever they are
 * written, so a child's span need not lie inside its parent's.
 *
 * @param detail a type, an offset or a size, to show after the name; may be empty
 * @param span the whole declaration
 * @param selection the part of {@code span} to select
 */
public record OutlineNode(
        String name, String detail, Kind kind, Span span, Span selection, List<OutlineNode> children) {
    /** What an entry stands for. */
    public enum Kind {
        IMPORT,
        TYPE,
        CONSTRUCTOR,
        LAYOUT,
        LAYOUT_CASE,
        CELL,
        FUNCTION,
        FOREIGN_FUNCTION,
        EXPORT,
        TEST
    }
}
