package org.pika.lang.testing;

import org.pika.lang.machine.Value;

/** How a call of compiled C ended. */
public sealed interface Outcome {
    /** With a result that lies as its layout says, in the only blocks that are still allocated. */
    record Returned(Value value) implements Outcome {}

    /** In {@code PIKA_TRAP}. */
    record Trapped(String message) implements Outcome {}

    /** With a memory error, a leak or a crash. The description completes "the C ...". */
    record Faulted(String description) implements Outcome {}
}
