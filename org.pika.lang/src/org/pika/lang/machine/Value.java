package org.pika.lang.machine;

import java.util.List;
import java.util.function.Function;
import org.pika.lang.core.Constructor;

/** What an expression evaluates to. {@link Values} compares and prints values of any depth. */
public sealed interface Value permits Value.Int, Value.Bool, Value.Data, Value.Callback, Closure {
    /** A 64-bit integer. */
    record Int(long value) implements Value {}

    /** A Boolean. */
    record Bool(boolean value) implements Value {}

    /** A value of a data type, whether or not it has been laid out. */
    sealed interface Data extends Value permits Constructed, Located {
        Constructor constructor();

        Value field(int index);

        /** The number of constructors in it. A shared part counts each time, as it does in C. */
        long size();
    }

    /** A function from outside the program, such as the pointer that C passes to an export. */
    record Callback(int arity, Function<List<Value>, Value> body) implements Value {}

    static Data of(Constructor constructor, List<Value> fields) {
        return new Constructed(constructor, fields);
    }
}
