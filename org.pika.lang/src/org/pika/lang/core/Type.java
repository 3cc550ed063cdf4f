package org.pika.lang.core;

import java.util.List;
import java.util.function.Function;
import org.pika.synth.ssl.ScalarKind;

/** What a value is, whatever its layout. */
public sealed interface Type {
    /** The types that fit in a register. */
    enum Scalar implements Type {
        INT,
        BOOL,
        FLOAT;

        public static Scalar of(ScalarKind kind) {
            return valueOf(kind.name());
        }

        /** Its row in the table of scalars. */
        public ScalarKind kind() {
            return ScalarKind.valueOf(name());
        }
    }

    /** An algebraic data type, by its {@link DataType#name()}. */
    record Data(String name) implements Type {}

    /** A function. Arrows are flattened: the result is never a function. */
    record Arrow(List<Type> parameters, Type result) implements Type {}

    default <T> T match(Function<Scalar, T> scalar, Function<Data, T> data, Function<Arrow, T> arrow) {
        if (this instanceof Scalar it) {
            return scalar.apply(it);
        } else if (this instanceof Data it) {
            return data.apply(it);
        }
        return arrow.apply((Arrow) this);
    }
}
