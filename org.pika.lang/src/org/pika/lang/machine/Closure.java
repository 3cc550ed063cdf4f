package org.pika.lang.machine;

import java.util.List;
import java.util.function.BiConsumer;

/** A function that waits for {@code arity} arguments, of which it has been {@code given} the first few. */
record Closure(int arity, List<Value> given, BiConsumer<Evaluation, List<Value>> body) implements Value {
    Closure(int arity, BiConsumer<Evaluation, List<Value>> body) {
        this(arity, List.of(), body);
    }
}
