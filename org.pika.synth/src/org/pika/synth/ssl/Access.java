package org.pika.synth.ssl;

/** What a procedure may do with a heaplet. */
public enum Access {
    /** Read, write, free and hand on. */
    OWNED,
    /** {@code x :=> v}: an exclusive cell that this procedure neither writes nor frees, but may hand on. */
    CONSTANT,
    /** {@code &}: read and duplicate, until the call that it was lent to ends. */
    BORROWED,
    /** Memory below a counted reference, which others may hold too: it can be read, and folded again. Only rules give it. */
    GUARDED
}
