package org.pika.lang.ide.api;

import java.util.List;
import org.pika.lang.core.MemoryNote;

/**
 * A place where a value is copied, converted or built in place.
 *
 * @param reasons one for each function or export in which it happens
 */
public record Hint(Span span, MemoryNote.Kind kind, List<String> reasons) {
    /** The word to show in front of the span. */
    public String label() {
        return switch (kind) {
            case COPY -> "copy";
            case CONVERSION -> "convert";
            case REUSE -> "reuse";
        };
    }
}
