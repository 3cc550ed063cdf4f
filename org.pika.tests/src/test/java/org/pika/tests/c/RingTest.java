package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** Types and functions that refer to each other in a ring. */
class RingTest {
    private static final String MEMBER = """
            data T%1$d := E%1$d | K%1$d Int T%2$d;
            L%1$d : T%1$d >-> layout[x];
            L%1$d E%1$d := emp;
            L%1$d (K%1$d a r) := x :-> a, (x+1) :-> r, L%2$d r;
            %%generate make%1$d
            make%1$d : Int -> T%1$d;
            make%1$d n := if n == 0 then E%1$d else K%1$d n (make%2$d (n - 1));
            %%generate fold%1$d
            fold%1$d : T%1$d -> Int;
            fold%1$d E%1$d := 0;
            fold%1$d (K%1$d a r) := a - fold%2$d r;
            """;

    @TempDir
    Path folder;

    @Test
    void theCGrowsLinearly() throws IOException {
        int few = ring(12).read("ring.c").length();
        int many = ring(120).read("ring.c").length();
        assertTrue(many < 11 * few, few + " bytes, then " + many);
    }

    @Test
    void aLargeRingRunsFromAnyEntry() throws IOException {
        Generated generated = ring(12);
        Files.writeString(folder.resolve("main.c"), """
                #include "ring.h"
                int main(void) {
                    L5 *made = make5(1000), *copy = L5_copy(made);
                    L5_free(made);
                    int64_t folded = fold6(copy->r);
                    L5_free(copy);
                    return folded != 500;
                }
                """);
        generated.compile(SystemTool.GCC, "-O2 -fsanitize=address,undefined -o main", "main.c", "ring.c");
        Processes.run(folder, folder.resolve("main").toString()).assertSuccess();
    }

    private Generated ring(int size) throws IOException {
        return Generated.fromText(
                "ring",
                IntStream.range(0, size)
                        .mapToObj(i -> MEMBER.formatted(i, (i + 1) % size))
                        .collect(Collectors.joining()),
                folder);
    }
}
