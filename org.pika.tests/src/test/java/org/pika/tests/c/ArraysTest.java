package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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

/** The C of the primitives is trusted, so these tests are all that stands behind it. */
class ArraysTest {
    private static final Path ARRAYS = Generated.RESOURCES.resolveSibling("arrays");
    private static final Path FROM_C = ARRAYS.resolve("from_c.pika");
    private static final String MAIN = ARRAYS.resolve("from_c_main.c").toString();
    private static final String SANITIZED = "-O1 -fsanitize=address,undefined -fno-sanitize-recover=all";

    @TempDir
    static Path folder;

    private static Generated generated;

    @BeforeAll
    static void generate() {
        generated = Generated.from(FROM_C, folder);
        generated.compile(SystemTool.GCC, SANITIZED + " -include hooks.h -pthread -o counted", "from_c.c", MAIN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"items.pika", "positions.pika", "slices.pika"})
    void theCAgreesWithTheAbstractMachine(String file) {
        String report = Cli.pika("test", ARRAYS.resolve(file)).assertSuccess().out();
        assertFalse(report.contains("skipped"), report);
    }

    @Test
    void nothingIsCopiedNeedlesslyAndAllIsFreed() {
        Processes.run(folder, folder.resolve("counted").toString()).assertSuccess();
    }

    @ParameterizedTest
    @CsvSource({"GCC, -O2 -DPIKA_POOL", "CLANG, -O2 -DPIKA_ATOMIC"})
    void otherBuildsBehaveAlike(SystemTool compiler, String flags) {
        generated.run(compiler, flags, "../arrays/from_c_main.c", "from_c.c").assertSuccess();
    }

    @Test
    void theHeaderIsCpp() {
        String compiler = SystemTool.GXX.require();
        Processes.run(
                        folder,
                        compiler,
                        "-Wall",
                        "-Wextra",
                        "-pedantic",
                        "-Werror",
                        "-fsyntax-only",
                        "-xc++",
                        "from_c.h")
                .assertSuccess();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 3, 3 is an index out of range",
        "0, -1, -1 is an index out of range",
        "1, -1, -1 is an impossible size",
        "1, 2305843009213693953, is an impossible size",
        "2, 4, the slice is not within the array",
        "2, -1, the slice is not within the array",
        "2, 0, -1 is an index out of range",
        "3, 256, 256 does not fit",
        "4, 0, pop of an empty array",
        "4, 4611686018427387904, is an impossible size"
    })
    void aTrapNamesTheCallersLine(int how, String number, String cause) throws IOException {
        String place = "from_c.pika:" + (Files.readAllLines(FROM_C).indexOf("misuse how n") + 2 + how);
        Outcome compiled = Processes.run(folder, folder.resolve("counted").toString(), "" + how, number);
        Outcome interpreted = Cli.pika("run", FROM_C, "misuse " + how + " (" + number + ")");
        for (String report : new String[] {
            compiled.assertStatus(3).err(), interpreted.assertStatus(1).err()
        }) {
            assertTrue(report.contains(place) && report.contains(cause), report);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "shout \"a\\té\\\"\" # \"\\té\\\"!\"",
                "stack 2 Array.empty # fromList [2, 1]",
                "(\"ab\" < \"b\", \"ab\" < \"a\", \"ab\" == Array.range 97 99) # (true, false, true)"
            })
    void theMachinePrintsArrays(String expression, String printed) {
        assertEquals(
                printed,
                Cli.pika("run", FROM_C, expression).assertSuccess().out().strip());
    }

    @Test
    void anItemMayBeGivenBackElsewhere(@TempDir Path own) throws IOException {
        Generated moved = Generated.fromText("moved", """
                import "std/array" as Array;
                %generate moved
                moved : Int -> (Array String)[mutable] -> Array String;
                moved i words := Array.update i (Array.push '!') words;
                """, own);
        String ssl = moved.read("moved.sus").replace("give_Array_Array_U8(i,", "give_Array_Array_U8(0,");
        Cli.pika("synth", Files.writeString(own.resolve("elsewhere.sus"), ssl)).assertSuccess();
        moved.run(SystemTool.GCC, SANITIZED, "../arrays/elsewhere_main.c", "elsewhere.c")
                .assertSuccess();
    }

    @Test
    void aLiteralMayBeLongerThanThoseOfC(@TempDir Path own) throws IOException {
        String program = "%generate text\ntext : Int -> String;\ntext _ := \"" + "é".repeat(2100) + "\";\n";
        Generated.fromText("long", program, own).compile(SystemTool.GCC, "-c", "long.c");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "true # Array.sum (Array.put 0 n m.cells) + go (n - 1) m",
                "true # Array.at 0 (Array.sort m.cells) + go (n - 1) m",
                "true # go (n - 1) (m { rows := Array.put 0 (Array.put 0 n (Array.at 0 m.rows)) m.rows })",
                "false # go (n - 1) (m { rows := Array.update 0 (Array.put 0 n) m.rows })",
                "false # go (n - 1) (m { cells := Array.put 0 (Array.at 1 m.cells) m.cells })",
                "false # Array.sum (Array.put 0 n (copy m.cells)) + go (n - 1) m"
            })
    void anUpdateThatCopiesOnEachRoundIsAWarning(boolean warns, String round, @TempDir Path own) throws IOException {
        Path file = Files.writeString(own.resolve("rounds.pika"), """
                import "std/array" as Array;
                import "std/basics";
                data Model := Model { cells : Array Int, rows : Array (Array Int) };
                %%generate go
                go : Int -> Model[mutable] -> Int;
                go n m := if n <= 0 then Array.size m.cells + Array.size m.rows else %s;
                """.formatted(round));
        String warnings = Cli.pika("build", file).assertSuccess().err();
        assertEquals(warns, warnings.contains("copy-in-recursion"), warnings);
    }
}
