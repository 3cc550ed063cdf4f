package org.pika.lang.run.testing;

/** Something that compiled code must never do. The message completes "the C ...". */
final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Fault(String message) {
        super(message, null, false, false);
    }
}
