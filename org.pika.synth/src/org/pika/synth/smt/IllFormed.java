package org.pika.synth.smt;

/** A term has no meaning over words, sets and intervals. */
public final class IllFormed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public IllFormed(String reason) {
        super(reason);
    }
}
