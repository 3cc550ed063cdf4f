package org.pika.synth.representation;

/** A hand-written layout predicate that describes no representation. */
public final class UnreadableLayout extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnreadableLayout(String message) {
        super(message);
    }
}
