package org.pika.synth.c.writing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The allocator behind {@code -DPIKA_POOL}. Every generated file carries it, and the linker keeps one copy. */
final class Pool {
    static final String DEFINITION = "#ifdef PIKA_POOL\n" + load() + "#endif\n";

    private Pool() {}

    private static String load() {
        try (InputStream text = Pool.class.getResourceAsStream("pool.c")) {
            // A checkout may have changed the line ends.
            return new String(text.readAllBytes(), StandardCharsets.US_ASCII).replace("\r\n", "\n");
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }
}
