package org.pika.lang.run.machine;

import java.util.List;
import java.util.function.BiConsumer;

/** A function that waits for {@code arity} arguments, of which it has been {@code given} the first few. */
record MachineClosure(int arity, List<MachineValue> given, BiConsumer<Evaluation, List<MachineValue>> body)
        implements MachineValue {
    MachineClosure(int arity, BiConsumer<Evaluation, List<MachineValue>> body) {
        this(arity, List.of(), body);
    }
}
