package org.pika.synth.ssl;

import java.util.Optional;

/**
 * A procedure on arrays whose C is written by the printer, and not derived.
 *
 * @param bytes those of a string literal, a character for each
 * @param helper the procedure that copies, frees or converts an item, or that builds a pair
 */
public record ArrayPrimitive(ArrayOperation operation, String bytes, Optional<String> helper) {
    public ArrayPrimitive(ArrayOperation operation) {
        this(operation, "", Optional.empty());
    }

    public static ArrayPrimitive text(String bytes) {
        return new ArrayPrimitive(ArrayOperation.TEXT, bytes, Optional.empty());
    }

    public ArrayPrimitive using(Optional<String> procedure) {
        return new ArrayPrimitive(operation, bytes, procedure);
    }
}
