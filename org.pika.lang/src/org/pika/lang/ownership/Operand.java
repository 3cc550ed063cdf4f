package org.pika.lang.ownership;

import org.pika.lang.middle.flat.Value;

/** A word that is stored or passed, with what happens to the memory behind it. */
public record Operand(Transfer transfer, Value word, Ghost ghost) {
    /** What the recipient gets. */
    public enum Transfer {
        /** A word without memory: a scalar, a constant, or a pointer that is never followed. */
        PLAIN,
        /** The address of the cell that a {@link Step.Spill} made. */
        ADDRESS,
        /** The right to read, for as long as the lender lives. */
        BORROW,
        /** The memory itself. */
        MOVE
    }

    public static Operand plain(Value word) {
        return new Operand(Transfer.PLAIN, word, new Ghost.Of(word));
    }
}
