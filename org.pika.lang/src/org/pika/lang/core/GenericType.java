package org.pika.lang.core;

import java.util.List;
import java.util.function.Function;

/** A type as a declaration wrote it, with its variables. Two positions are written alike if these are equal. */
public sealed interface GenericType {
    /** A type variable of the declaration. */
    record Variable(String name) implements GenericType {}

    /** A type that is the same in every instance. */
    record Fixed(Type type) implements GenericType {}

    /** A data type with a variable somewhere in its arguments. */
    record Applied(Family family, List<GenericType> arguments) implements GenericType {}

    /** A function with a variable somewhere in its positions, which are its parameters and then its result. */
    record Arrow(List<GenericType> positions) implements GenericType {}

    default <T> T match(
            Function<Variable, T> variable,
            Function<Fixed, T> fixed,
            Function<Applied, T> applied,
            Function<Arrow, T> arrow) {
        if (this instanceof Variable it) {
            return variable.apply(it);
        } else if (this instanceof Fixed it) {
            return fixed.apply(it);
        } else if (this instanceof Applied it) {
            return applied.apply(it);
        }
        return arrow.apply((Arrow) this);
    }
}
