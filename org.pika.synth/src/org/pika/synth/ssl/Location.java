package org.pika.synth.ssl;

/** A place in SSL text. Both count from 1. */
public record Location(int line, int column) {
    /** For declarations that were built rather than read. */
    public static final Location NONE = new Location(1, 1);
}
