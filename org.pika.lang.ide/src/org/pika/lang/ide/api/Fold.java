package org.pika.lang.ide.api;

/** Several lines that can be collapsed to the first. */
public record Fold(Span span, Kind kind) {
    /** What is folded. */
    public enum Kind {
        COMMENT,
        IMPORTS,
        DECLARATION
    }
}
