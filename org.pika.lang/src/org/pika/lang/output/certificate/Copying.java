package org.pika.lang.output.certificate;

/** The two meanings of a procedure: that of {@code Machine.v}, and that of {@code Counting.v}. */
enum Copying {
    DEEP,
    COUNTED;

    /** What a proposition has before the procedure's name. */
    String triple(Strictness strictness) {
        return this == DEEP
                ? strictness.triple + " (procedures pika) (outside c) (layouts pika)"
                : "counted_" + strictness.triple;
    }
}
