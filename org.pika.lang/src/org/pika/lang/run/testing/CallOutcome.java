package org.pika.lang.run.testing;

import org.pika.lang.run.machine.MachineValue;

/** How a call of compiled C ended. */
public sealed interface CallOutcome {
    /** With a result that lies as its layout says, in the only blocks that are still allocated, after it allocated so many. */
    record Returned(MachineValue value, long allocations) implements CallOutcome {}

    /** In {@code PIKA_TRAP}. */
    record Trapped(String message) implements CallOutcome {}

    /** With a memory error, a leak or a crash. The description completes "the C ...". */
    record Faulted(String description) implements CallOutcome {}
}
