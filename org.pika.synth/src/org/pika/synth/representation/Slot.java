package org.pika.synth.representation;

import java.util.List;
import java.util.Optional;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Width;

/** A part of a block, and what it holds. What no slot covers is padding. */
public sealed interface Slot {
    Extent extent();

    /** How its bytes are read as a word. */
    Width width();

    default int cell() {
        return extent().cell();
    }

    /** A field of the constructor. */
    record Field(Extent extent, String name, Content content) implements Slot {
        @Override
        public Width width() {
            return content.width();
        }

        public boolean needsTest() {
            return content instanceof Scalar scalar && scalar.needsTest();
        }

        public Optional<Nested> nested() {
            return content instanceof Nested nested ? Optional.of(nested) : Optional.empty();
        }
    }

    /** A literal, by which a constructor may be known. */
    record Tag(Extent extent, long value, Width width) implements Slot {
        public Tag(Extent extent, long value) {
            this(extent, value, Width.WORD);
        }
    }

    /** The root or a further parameter: a pointer that owns nothing. */
    record Link(Extent extent, String parameter) implements Slot {
        @Override
        public Width width() {
            return Width.WORD;
        }
    }

    /** What a field's bits mean. */
    sealed interface Content {
        Width width();
    }

    /** A field that is no data. */
    record Scalar(ScalarKind kind, Width width) implements Content {
        public Scalar(ScalarKind kind) {
            this(kind, Width.WORD);
        }

        /** Whether some values of its type do not fit. */
        public boolean needsTest() {
            return kind == ScalarKind.INT && width.isNarrow();
        }
    }

    /**
     * A value in a layout. Arguments name the root or further parameters; with none, the field is a new root. Only an
     * enumeration can be narrow.
     */
    record Nested(String layout, List<String> arguments, Width width) implements Content {
        public Nested(String layout, List<String> arguments) {
            this(layout, arguments, Width.WORD);
        }
    }
}
