package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** The C of inline and packed layouts is trusted, so these tests run it. */
class RootsWithCellsTest {
    private static final Path SOURCES = Generated.RESOURCES.resolveSibling("roots");

    private static final String PAIR = """
            ssl 2;
            source "pair.pika";
            data Pair = Both(int, int) | One(int);
            inline layout predicate P(loc x, Pair #x) {
            | not (x == 0) => { #x == Both(a, b) ; [x, 3] ** x :-> 0 ** (x + 1) :-> a ** (x + 2) :-> b }
            | not (x == 0) => { #x == One(a) ; [x, 3] ** x :-> 1 ** (x + 1) :-> a ** (x + 2) :-> _ }
            }
            function predicate change(Pair #x, Pair #result) {
            | #x == Both(a, b) => { %s }
            | #x == One(a) => { #result == #x ; out :-> x }
            }
            export void change(loc x, result loc out) [Pair #x, Pair #result]
              { P(x, #x) ** out :-> _ }
              { change(#x, #result) ; out :-> result ** P(result, #result) }
            { ?? }
            """;

    @TempDir
    static Path folder;

    private static Generated generated;

    @BeforeAll
    static void generate() throws IOException {
        Cli.pika("build", "--strict", SOURCES, "-o", folder).assertSuccess();
        generated = new Generated(folder);
        Files.writeString(
                folder.resolve("counting.h"),
                "#include <stddef.h>\nvoid *counting(size_t);\n#define PIKA_ALLOC(size) counting(size)\n");
    }

    @Test
    void cPassesStructsByValueAndOnlyBlocksAreAllocated() {
        generated
                .run(SystemTool.GCC, "-O2 -include counting.h", "../roots/records_main.c", "records.c")
                .assertSuccess();
    }

    @ParameterizedTest
    @CsvSource({
        "GCC, -fsanitize=thread",
        "CLANG, '-fsanitize=address,undefined -fno-sanitize-recover=all" + Generated.PLAIN_C + "'"
    })
    void packedBlocksHaveTheirSizesAndThreadsShareAnArenaThatCanFill(SystemTool compiler, String checks) {
        String flags = checks + " -O1 -include counting.h -DPIKA_ARENA_BYTES=589824";
        generated.run(compiler, flags, "../roots/forest_main.c", "forest.c").assertSuccess();
        Outcome full = Processes.run(folder, folder.resolve("program").toString(), "fill");
        assertNotEquals(0, full.status());
        assertTrue(full.err().matches("forest.pika:\\d+: the arena is full\n"), full.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"records.pika", "forest.pika"})
    void theCAgreesWithTheMachine(String file) {
        SystemTool.GCC.require();
        Outcome outcome =
                Cli.pika("test", SOURCES.resolve(file), "--inputs", "40").assertSuccess();
        assertFalse(outcome.out().contains("skipped"), outcome.out());
    }

    @Test
    void integersWithoutASpareBitLieInTheRootAndTwinsAreChosenWithoutABranch() throws IOException {
        String header = generated.read("forest.h");
        assertTrue(header.contains("PIKA_FITS_Snug_Whole") && header.contains("PIKA_FITS_Snug_Natural"), header);
        assertFalse(header.contains("struct pika_Snug_Times"), header);
        String source = generated.read("forest.c");
        assertTrue(source.contains("PIKA_SELECT(isPlus, ") && source.contains("PIKA_SELECT(isTimes, "), source);
    }

    @Test
    void clangAndCppAcceptThem() throws IOException {
        generated.compile(SystemTool.CLANG, "-fsyntax-only", "records.c", "forest.c");
        Files.writeString(folder.resolve("both.cpp"), "#include \"records.h\"\n#include \"forest.h\"\n");
        String compiler = SystemTool.GXX.require();
        Processes.run(folder, compiler, "-Wall", "-Wextra", "-pedantic", "-Werror", "-fsyntax-only", "both.cpp")
                .assertSuccess();
    }

    @Test
    void aCopyOfAPackedValueIsWarnedOf(@TempDir Path own) throws IOException {
        Path file = Files.writeString(own.resolve("tails.pika"), """
                data List := Nil | Cons Int List;
                data Lists := None | Some List Lists;
                Short : List >-> layout packed arena;
                tails : List -> Lists;
                tails Nil := None;
                tails (Cons _ rest) := Some rest (tails rest);
                %generate tails
                """);
        String warning = Cli.pika("build", file).assertSuccess().err();
        assertTrue(warning.contains("Short : List >-> layout shared;"), warning);
    }

    @Test
    void aTestOfADeclaredWidthLeavesALoopALoop(@TempDir Path own) throws IOException {
        Generated lists = Generated.fromText("lists", """
                data List := Nil | Cons I32 List;
                Short : List >-> layout packed arena;
                evens : Int -> List;
                evens n := if n <= 0 then Nil else Cons (2 * n) (evens (n - 1));
                %generate evens
                """, own);
        assertTrue(lists.read("lists.c").contains("does not fit field 1 of `Cons`"));
        assertFalse(lists.read("lists.c").contains("struct frame"));
    }

    @Test
    void anInlineLayoutCannotContainItself(@TempDir Path own) throws IOException {
        String endless = PAIR.formatted("emp").replace("(x + 2) :-> _", "(x + 2) :-> p ** P(p, #p)");
        Outcome outcome = Cli.pika("synth", Files.writeString(own.resolve("pair.sus"), endless));
        assertTrue(outcome.assertStatus(1).err().contains("cannot contain itself"), outcome.err());
    }

    @Test
    void verifySaysThatTheBitsAreTrusted() {
        Outcome outcome = Cli.pika("verify", folder.resolve("forest.sus")).assertSuccess();
        assertTrue(outcome.out().matches("(?s).*left out: the structs and bits of [^;]*Tight, Tiny.*"), outcome.out());
    }

    @Test
    void aHeapShowsAValueWithinItsHolder() {
        Outcome outcome = Cli.pika("run", SOURCES.resolve("records.pika"), "count (Point 1 2) Tip", "--heap");
        assertTrue(outcome.assertSuccess().out().contains("1 block, 48 bytes"), outcome.out());
        assertTrue(outcome.out().contains("| value.x = 1 | value.y = 2 |"), outcome.out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            must be written before that is used | #result == Both(b, b) ; (x + 1) :-> b ** out :-> x
            keeps its name and its constructor  | #result == One(a) ; [x, 3] as P.One ** x :-> 1 ** out :-> x
            is used before the cells            | #result == One(b) ; free x ** [y, 3] as P.One ** y :-> 1 ** out :-> y ** (y + 1) :-> b
            """)
    void aRootNeverChanges(String reason, String clause, @TempDir Path own) throws IOException {
        Path file = Files.writeString(own.resolve("pair.sus"), PAIR.formatted(clause));
        Outcome outcome = Cli.pika("synth", file).assertStatus(1);
        assertTrue(outcome.err().contains(reason), outcome.err());
    }
}
