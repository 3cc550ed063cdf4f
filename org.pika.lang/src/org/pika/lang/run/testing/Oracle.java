package org.pika.lang.run.testing;

import java.util.List;
import java.util.Optional;
import org.pika.lang.run.machine.MachineValue;

/** Says what a call of compiled C should do. */
@FunctionalInterface
public interface Oracle {
    Verdict expect(List<MachineValue> arguments);

    /** What is expected of one call. */
    sealed interface Verdict {}

    /** It returns the value, or traps if it may. Without a value it must trap. */
    record Expected(Optional<MachineValue> value, boolean mayTrap) implements Verdict {}

    /** The call is not to be made. The reason completes "inputs that ...". */
    record Unknown(String reason) implements Verdict {}
}
