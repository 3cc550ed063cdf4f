package org.pika.lang.core;

/** A decision about memory that the source does not show, with the reason in the user's words. */
public record MemoryNote(Kind kind, Position position, String reason) {
    /** What happens to the value. */
    public enum Kind {
        COPY,
        CONVERSION,
        REUSE
    }
}
