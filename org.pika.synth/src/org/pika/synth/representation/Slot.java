package org.pika.synth.representation;

import java.util.List;
import java.util.Optional;
import org.pika.synth.ssl.ScalarKind;

/** A part of a block, and what it holds. What no slot covers is padding. */
public sealed interface Slot {
    Extent extent();

    default int cell() {
        return extent().cell();
    }

    /** A field of the constructor. */
    record Field(Extent extent, String name, Content content) implements Slot {
        public Optional<Nested> nested() {
            return content instanceof Nested nested ? Optional.of(nested) : Optional.empty();
        }
    }

    /** A literal, by which a constructor may be known. */
    record Tag(Extent extent, long value) implements Slot {}

    /** The root or a further parameter: a pointer that owns nothing. */
    record Link(Extent extent, String parameter) implements Slot {}

    /** What a field's bits mean. */
    sealed interface Content {}

    /** A field that is no data. */
    record Scalar(ScalarKind kind) implements Content {}

    /** A value in a layout. Arguments name the root or further parameters; with none, the field is a new root. */
    record Nested(String layout, List<String> arguments) implements Content {}
}
