package org.pika.lang.ownership;

import java.util.function.Function;
import org.pika.lang.middle.flat.Value;

/** A cell that is written. */
public sealed interface Target {
    Target RESULT = new Result();

    /** The caller's cell for the result. */
    record Result() implements Target {}

    /** A cell of a block. */
    record Cell(Value block, int offset) implements Target {}

    /** A temporary cell, whose content is known by a new variable. */
    record Fresh(Value.Use variable) implements Target {}

    default <T> T match(Function<Result, T> result, Function<Cell, T> cell, Function<Fresh, T> fresh) {
        return this instanceof Result it
                ? result.apply(it)
                : this instanceof Cell it ? cell.apply(it) : fresh.apply((Fresh) this);
    }
}
