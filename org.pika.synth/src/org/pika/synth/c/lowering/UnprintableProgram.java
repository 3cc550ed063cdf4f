package org.pika.synth.c.lowering;

/** A program from hand-written SSL that is right, but does what its C types cannot. */
public final class UnprintableProgram extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnprintableProgram(String message) {
        super(message);
    }
}
