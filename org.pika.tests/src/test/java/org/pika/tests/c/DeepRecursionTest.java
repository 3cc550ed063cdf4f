package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.tests.support.SystemTool;

/** No input overflows a C stack of 128 KB. */
class DeepRecursionTest {
    private static final String SANITIZERS = " -fsanitize=address,undefined -fno-sanitize-recover=all";

    private static final String TREE = """
            data Tree := Tip | Bin Tree Int Tree;
            Node : Tree >-> layout[x];
            Node Tip := emp;
            Node (Bin l k r) := x :-> l, (x+1) :-> k, (x+2) :-> r, Node l, Node r;
            path : Int -> Tree -> Tree;
            path n t := if n == 0 then t else path (n - 1) (Bin t n Tip);
            %generate run
            """;

    private static final String MAIN = """
            #include "check.h"
            #include "program.h"
            static void *check(void *unused) {
                CHECK(run(%d) == %d);
                return unused;
            }
            int main(void) { on_a_small_stack(check); }
            """;

    @TempDir
    static Path shared;

    private static Generated deep;

    @TempDir
    Path folder;

    @BeforeAll
    static void generate() {
        deep = Generated.from(Generated.RESOURCES.resolve("deep.pika"), shared);
    }

    static Stream<Arguments> builds() {
        return Stream.of(
                Arguments.of(SystemTool.GCC, "-O0" + SANITIZERS),
                Arguments.of(SystemTool.GCC, "-O1" + SANITIZERS),
                Arguments.of(SystemTool.GCC, "-O2 -DPIKA_POOL"),
                Arguments.of(SystemTool.GCC, "-O2 -DPIKA_STACK=0"),
                Arguments.of(SystemTool.CLANG, "-O0"),
                Arguments.of(SystemTool.CLANG, "-O2"));
    }

    @ParameterizedTest
    @MethodSource("builds")
    void treesHeapsAndIntegers(SystemTool compiler, String flags) {
        deep.run(compiler, flags, "deep_main.c", "deep.c").assertSuccess();
    }

    @Test
    void recursionsThatRunInsideOneAnotherShareTheStack() throws IOException {
        String program = "run : Int -> Int;\nrun n := let t := path n Tip in f0 t t;\n"
                + "f40 : Tree -> Tree -> Int;\nf40 _ _ := 7;\n"
                + repeat(40, i -> """
                        f%1$d : Tree -> Tree -> Int;
                        f%1$d _ Tip := 0;
                        f%1$d all (Bin Tip _ _) := f%2$d all all;
                        f%1$d all (Bin l _ r) := f%1$d all l - f%1$d all r;
                        """.formatted(i, i + 1));
        assertRuns(generate(program), 1000, 7);
    }

    @Test
    void aLargeFrameGetsFewerLevels() throws IOException {
        String program = "run : Int -> Int;\nrun n := f (path n Tip);\nf : Tree -> Int;\nf Tip := 1;\nf (Bin l k r)\n"
                + repeat(200, i -> "  | k == -%1$d := f r * %1$d - f l;\n".formatted(i + 1))
                + "  | otherwise := f l - (0 - f r);\n";
        assertRuns(generate(program), 1000, 1001);
    }

    @Test
    void aCountedTreeMayBeAsDeep() throws IOException {
        String program = """
                data Term := Atom | Pair Term Term;
                nest : Int -> Term -> Term;
                nest n t := if n == 0 then t else nest (n - 1) (Pair t Atom);
                swap : Term -> Term;
                swap Atom := Atom;
                swap (Pair a b) := Pair (swap b) (swap a);
                atoms : Term -> Int;
                atoms Atom := 1;
                atoms (Pair a b) := atoms a + atoms b;
                run : Int -> Int;
                run n := let t := nest n Atom in atoms (Pair (swap (swap t)) t);
                """;
        assertRuns(generate(program), 50_000, 100_002);
    }

    @Test
    void aHelperStaysInlinedThoughTheTwinCallsItToo() throws IOException {
        String program = "run : Int -> Int;\nrun n := f (path n Tip);\n"
                + "f : Tree -> Int;\nf Tip := 0;\nf (Bin l k r) := helper (f l - f r) k;\n"
                + "helper : Int -> Int -> Int;\nhelper a k\n"
                + repeat(40, i -> "  | a == k * %1$d := a / (k + %1$d);\n".formatted(i + 2))
                + "  | otherwise := a;\n";
        Generated generated = generate(program);
        generated.compile(SystemTool.GCC, "-O2 -S", "program.c");
        assertTrue(generated.read("program.c").contains("helper("));
        assertFalse(generated.read("program.s").contains("helper"));
    }

    @Test
    void aRingOfRecursionsGrowsLinearlyAndRuns() throws IOException {
        int few = ring(10).read("program.c").length();
        Generated many = ring(100);
        assertTrue(many.read("program.c").length() < 11 * few);
        assertRuns(many, 10_000, 10_001);
    }

    private Generated ring(int size) throws IOException {
        return generate(
                "run : Int -> Int;\nrun n := f0 (path n Tip);\n" + repeat(size, i -> """
                %%generate f%1$d
                f%1$d : Tree -> Int;
                f%1$d Tip := 1;
                f%1$d (Bin l _ r) := f%2$d l - (0 - f%2$d r);
                """.formatted(i, (i + 1) % size)));
    }

    private Generated generate(String program) throws IOException {
        return Generated.fromText("program", TREE + program, folder);
    }

    private void assertRuns(Generated generated, int argument, int result) throws IOException {
        Path main = Files.writeString(folder.resolve("main.c"), MAIN.formatted(argument, result));
        generated
                .run(SystemTool.GCC, "-O0" + SANITIZERS, main.toString(), "program.c")
                .assertSuccess();
    }

    private static String repeat(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }
}
