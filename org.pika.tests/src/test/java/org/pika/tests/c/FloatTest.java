package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

class FloatTest {
    private static final Path FLOATS = Project.root().resolve("org.pika.tests/src/test/resources/floats");
    private static final Path REALS = FLOATS.resolve("reals.pika");

    @Test
    void theCGivesTheBitsOfTheAbstractMachine() {
        SystemTool.GCC.require();
        String report = Cli.pika("test", REALS).assertSuccess().out();
        assertTrue(report.contains("elementary"), report);
    }

    @Test
    void aGuardAfterBothOrdersIsLeftForNaN() {
        assertEquals("", Cli.pika("check", REALS).assertSuccess().err());
    }

    @ParameterizedTest
    @EnumSource(names = {"GCC", "CLANG"})
    void theLibraryIsAsExactAsItSaysAndNothingIsFused(SystemTool compiler, @TempDir Path folder) {
        Generated.from(REALS, folder)
                .compile(
                        compiler,
                        "-O2 -march=native -std=gnu11 -o main",
                        "reals.c",
                        FLOATS.resolve("accuracy.c").toString(),
                        "-lm");
        Processes.run(folder, folder.resolve("main").toString()).assertSuccess();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"0.1 + 0.2", "1.0e23", "5.0e-324", "-0.0", "1.0 / 0.0", "sqrt (-1.0)", "1.7976931348623157e308"})
    void aPrintedFloatReadsBack(String expression) {
        String printed = run(expression);
        assertEquals(run("toBits (" + expression + ")"), run("toBits (" + printed + ")"), printed);
    }

    private static String run(String expression) {
        return Cli.pika("run", REALS, "(" + expression + ")")
                .assertSuccess()
                .out()
                .strip();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "x * 2 # write `2.0`",
                "x + n # `fromInt`",
                "x % x # expected `Int`",
                "1.0e999 # float-too-large",
                "let twice := \\y -> y + y in if twice true then x else x # `Bool`"
            })
    void nothingConvertsByItself(String body, String said, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.pika"), "f : Float -> Int -> Float;\nf x n := " + body + ";\n");
        String errors = Cli.pika("check", file).assertStatus(1).err();
        assertTrue(errors.contains(said), errors);
    }
}
