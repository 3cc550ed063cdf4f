package org.pika.synth.smt;

/** A term has no meaning over words, sets and intervals. */
public final class IllFormed extends RuntimeException {
    /** What to tell the user of an {@link ArithmeticException} from {@link LinearSum}. */
    public static final String OVERFLOW = "a constant does not fit in 64 bits";

    private static final long serialVersionUID = 1L;

    public IllFormed(String reason) {
        super(reason);
    }

    static IllFormed floats() {
        return new IllFormed("a float needs a function predicate");
    }
}
