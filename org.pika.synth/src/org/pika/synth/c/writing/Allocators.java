package org.pika.synth.c.writing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.pika.synth.c.tree.CHelper;

/** The pool and the arena. Every generated file that may use one carries it, and the linker keeps one copy. */
final class Allocators {
    private static final String HOOKED_ARENA = """
            #ifdef PIKA_ARENA_TAKE /* a test brings an arena of its own */
            __attribute__((unused)) static inline uint32_t pika_arena_take(size_t size, const char *failure)
            {
                uint32_t block = PIKA_ARENA_TAKE(size);
                if (block == 0) {
                    pika_trap(failure);
                }
                return block;
            }

            __attribute__((unused)) static inline void pika_arena_give(uint32_t block, size_t size)
            {
                PIKA_ARENA_GIVE(block, size);
            }
            #else
            """;

    /** The end of a file that has these helpers. */
    static String after(Set<CHelper> helpers) {
        String system = (helpers.contains(CHelper.WEAK) ? "" : CHelper.WEAK.definition()) + load("system.c") + "\n";
        if (!helpers.contains(CHelper.ARENA_FREE)) {
            return helpers.contains(CHelper.FREE) ? pool(system) : "";
        }
        return "\n" + system + HOOKED_ARENA + load("arena.c") + "#endif\n"
                + (helpers.contains(CHelper.FREE) ? pool("") : "");
    }

    private static String pool(String preamble) {
        return "\n#ifdef PIKA_POOL\n" + preamble + load("pool.c") + "#endif\n";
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
