package org.pika.tests.soundness;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pika.lang.run.testing.Subject;
import org.pika.tests.support.Project;

/** Lets subjects run with the pool, the arena and {@code malloc}, while the driver still accounts for each block. */
final class RealAllocators {
    private static final Path PARTS = Project.root().resolve("org.pika.tests/src/test/resources/c");

    static final List<String> FLAGS = List.of(
            "-DPIKA_POOL",
            "-pthread",
            "-DPIKA_TEST_BLOCKS=\"" + PARTS.resolve("real_blocks.c") + "\"",
            "-DPIKA_TEST_MALLOC=0",
            "-DPIKA_TEST_POOL=1",
            "-DPIKA_TEST_ARENA=2",
            "-DPIKA_TEST_LARGEST_POOLED=256");

    private static final Pattern DEFINITION = Pattern.compile("pika_(pool|arena)_(take|give)(?=\\(.*\\)\n\\{)");

    private static final String POOL = """
            __attribute__((__unused__)) static inline void *pika_pool_take(size_t size)
            {
                void *block = pika_pool_take_unseen(size);
                return size > PIKA_TEST_LARGEST_POOLED ? block : pika_test_take_from(PIKA_TEST_POOL, block, size);
            }
            __attribute__((__unused__)) static inline void pika_pool_give(void *block, size_t size)
            {
                if (size > PIKA_TEST_LARGEST_POOLED || pika_test_give_to(PIKA_TEST_POOL, block, size))
                    pika_pool_give_unseen(block, size);
            }
            """;

    private static final String ARENA = """
            __attribute__((__unused__)) static inline uint32_t pika_arena_take(size_t size, const char *failure)
            {
                uint32_t block = pika_arena_take_unseen(size, failure);
                pika_test_take_from(PIKA_TEST_ARENA, pika_arena + 4 * (size_t)block, size);
                return block;
            }
            __attribute__((__unused__)) static inline void pika_arena_give(uint32_t block, size_t size)
            {
                if (pika_test_give_to(PIKA_TEST_ARENA, pika_arena + 4 * (size_t)block, size))
                    pika_arena_give_unseen(block, size);
            }
            """;

    private static final String WITH_BOTH = """
            data Pooled := NoPooled | Pooled Pooled;
            data Placed := NoPlaced | Placed Placed;
            InArena : Placed >-> layout packed arena;
            %generate both
            both : Pooled -> Placed -> (Pooled, Placed);
            both pooled placed := (Pooled pooled, Placed placed);
            """;

    private static final String FOR_THE_DRIVER = """
            void *pika_test_from_pool(size_t bytes) { return pika_pool_take(bytes); }
            uint32_t pika_test_from_arena(size_t bytes) { return pika_arena_take(bytes, "the arena is full"); }
            void pika_test_back(void *cells, size_t bytes, bool is_in_arena)
            {
                if (is_in_arena)
                    pika_arena_give((uint32_t)(((char *)cells - pika_arena) / 4), bytes);
                else
                    pika_pool_give(cells, bytes);
            }
            """;

    private static final String UNHOOKED = """
            #undef PIKA_ALLOC
            #undef PIKA_FREE
            #undef PIKA_ARENA_TAKE
            #undef PIKA_ARENA_GIVE
            """;

    private static final Supplier<Subject> SUPPLIER = Suppliers.memoize(() -> withSources(
            new Trial(new Sample(Map.of("allocators.pika", WITH_BOTH))).subject(),
            text -> UNHOOKED + text + FOR_THE_DRIVER));

    private RealAllocators() {}

    /** The subjects in their order, and then one that the driver needs. */
    static List<Subject> fitted(List<Subject> subjects) {
        return Stream.concat(
                        subjects.stream().map(subject -> withSources(subject, RealAllocators::observed)),
                        Stream.of(SUPPLIER.get()))
                .toList();
    }

    private static String observed(String text) {
        return UNHOOKED + "#include \"" + PARTS.resolve("real_blocks.h") + "\"\n#line 1\n"
                + DEFINITION.matcher(text).replaceAll("$0_unseen")
                + (text.contains("pika_pool_take") ? POOL : "")
                + (text.contains("pika_arena_take") ? ARENA : "");
    }

    private static Subject withSources(Subject subject, UnaryOperator<String> change) {
        return new Subject(
                subject.program(),
                Maps.transformEntries(subject.files(), (name, text) -> name.endsWith(".c") ? change.apply(text) : text),
                subject.symbols(),
                subject.entries(),
                subject.foreign());
    }
}
