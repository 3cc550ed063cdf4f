package org.pika.lang.ownership;

import java.util.function.Function;
import org.pika.lang.core.Constructor;
import org.pika.lang.middle.flat.Value;

/** What an operand means, as opposed to the word that stands for it at run time. */
public sealed interface Ghost {
    /** A scalar, or the value that a data variable was given. */
    record Of(Value value) implements Ghost {}

    /** A constructor without fields. */
    record Constant(Constructor constructor) implements Ghost {}

    default <T> T match(Function<Of, T> of, Function<Constant, T> constant) {
        return this instanceof Of it ? of.apply(it) : constant.apply((Constant) this);
    }
}
