package org.pika.lang.core;

import java.util.List;
import java.util.function.Function;
import org.pika.synth.ssl.Width;

/** How a value is passed at one position of a signature, an {@code instantiate} or a {@code %generate}. */
public sealed interface Form {
    Type type();

    default Width width() {
        return Width.WORD;
    }

    default Mode mode() {
        return Mode.UNSTATED;
    }

    /** The same with another mode, if it can have one. */
    default Form with(Mode other) {
        return this;
    }

    /** Whether it says anything of a layout. */
    default boolean statesLayout() {
        return this instanceof Laid || this instanceof Partial;
    }

    /** The form of a value of which only this much is known. */
    static Form stating(Type type, LayoutTerm layout) {
        return type instanceof Type.Data data && !layout.equals(LayoutTerm.OPEN)
                ? new Partial(data, layout, Mode.UNSTATED)
                : new Plain(type);
    }

    /** Whether the callee borrows an argument or consumes it. */
    enum Mode {
        /** A layout name in a signature, which fixes the layout and leaves the mode to each call. */
        UNSTATED,
        READONLY,
        MUTABLE
    }

    /** A scalar by value, or a data type whose layout is left to inference. */
    record Plain(Type type) implements Form {}

    /** An {@code Int} at a narrow width. No variable of a routine's meaning has this form: its tests stand for it. */
    record Narrow(Width width) implements Form {
        @Override
        public Type type() {
            return Type.Scalar.INT;
        }
    }

    /** {@code Ptr Int} or {@code Ptr Bool}. */
    record ByAddress(Type.Scalar type) implements Form {}

    /** A data type in a named layout. */
    record Laid(Type.Data type, String layout, Mode mode) implements Form {
        @Override
        public Laid with(Mode other) {
            return new Laid(type, layout, other);
        }
    }

    /** A data type whose layout is stated in part, as by {@code Sll a} or {@code List U8}. Inference does the rest. */
    record Partial(Type.Data type, LayoutTerm layout, Mode mode) implements Form {
        @Override
        public Partial with(Mode other) {
            return new Partial(type, layout, other);
        }
    }

    /** A function, with arrows flattened as in {@link Type.Arrow}. */
    record Arrow(List<Form> parameters, Form result) implements Form {
        @Override
        public Type type() {
            return new Type.Arrow(parameters.stream().map(Form::type).toList(), result.type());
        }
    }

    default <T> T match(
            Function<Plain, T> plain,
            Function<Narrow, T> narrow,
            Function<ByAddress, T> byAddress,
            Function<Laid, T> laid,
            Function<Partial, T> partial,
            Function<Arrow, T> arrow) {
        if (this instanceof Plain it) {
            return plain.apply(it);
        } else if (this instanceof Narrow it) {
            return narrow.apply(it);
        } else if (this instanceof ByAddress it) {
            return byAddress.apply(it);
        } else if (this instanceof Laid it) {
            return laid.apply(it);
        } else if (this instanceof Partial it) {
            return partial.apply(it);
        }
        return arrow.apply((Arrow) this);
    }
}
