package org.pika.synth.c.writing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The pool and the arena. Every generated file that may use one carries it, and the linker keeps one copy. */
final class Allocators {
    static String pool() {
        return "#ifdef PIKA_POOL\n" + load("pool.c") + "#endif\n";
    }

    /** A test may bring an arena of its own. */
    static String arena() {
        return "#ifndef PIKA_OWN_ARENA\n" + load("arena.c") + "#endif\n";
    }

    private Allocators() {}

    private static String load(String file) {
        try (InputStream text = Allocators.class.getResourceAsStream(file)) {
            // A checkout may have changed the line ends.
            return new String(text.readAllBytes(), StandardCharsets.US_ASCII).replace("\r\n", "\n");
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }
}
