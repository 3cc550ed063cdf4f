package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.lang.build.OutputKind;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

class ExamplesTest extends InFolder {
    private static final String STRICT =
            "-std=c11 -O1 -Wall -Wextra -pedantic -Werror -fsanitize=address,undefined -fno-sanitize-recover=all";

    static List<Path> examples() {
        return Project.files("examples", ".pika");
    }

    @ParameterizedTest
    @MethodSource("examples")
    void itsSslAloneGivesTheSameProgram(Path example) throws IOException {
        assertEquals(new Outcome(0, "", ""), pika("build", example, "-o", folder.resolve("built")));
        pika("verify", example, "-o", folder.resolve("built")).assertSuccess();
        String ssl = OutputKind.SSL.fileName(example);
        pika("synth", write("alone/" + ssl, read("built/" + ssl))).assertSuccess();
        for (OutputKind kind : List.of(OutputKind.HEADER, OutputKind.C, OutputKind.PROOF)) {
            assertEquals(read("built/" + kind.fileName(example)), read("alone/" + kind.fileName(example)));
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void itPassesItsTests(Path example) {
        SystemTool.GCC.require();
        pika("test", example).assertSuccess();
    }

    @Test
    void makeBuildsTheSurveyAndFollowsAnImport() throws IOException {
        List<String> make = List.of(
                SystemTool.MAKE.require(),
                "-C",
                "survey",
                "CC=" + SystemTool.GCC.require(),
                "CFLAGS=" + STRICT,
                "PIKA=" + setUp());
        Processes.run(folder, make).assertSuccess();
        assertEquals("8 numbers, 7 different\nleast 1, median 3, greatest 9\ncommonest 1\n", survey());
        assertContains(Processes.run(folder, make).assertSuccess().out(), "is up to date");

        for (String output : List.of("survey/build/survey.c", "survey/build/lists.proof")) {
            Files.delete(folder.resolve(output));
            Processes.run(folder, make).assertSuccess();
            assertTrue(exists(output), output);
        }

        edit("library/sorting.pika", "a <= b", "a >= b");
        Processes.run(folder, make).assertSuccess();
        assertContains(survey(), "least 9, median 4, greatest 1");
    }

    @Test
    void cmakeBuildsTheRoutesAndFollowsAnImport() throws IOException {
        String cmake = SystemTool.CMAKE.require();
        SystemTool.MAKE.require();
        String compiler = "-DCMAKE_C_COMPILER=" + SystemTool.GCC.require();
        Processes.run(
                        folder,
                        cmake,
                        "-S",
                        "routes",
                        "-B",
                        "out",
                        compiler,
                        "-DCMAKE_C_FLAGS=" + STRICT,
                        "-DPIKA=" + setUp())
                .assertSuccess();
        Processes.run(folder, cmake, "--build", "out").assertSuccess();
        assertEquals(
                "Harbour: 0 km\nMill: 4 km\nAbbey: 9 km\nQuarry: 12 km\nSummit: 20 km\nLighthouse: no road\n",
                routes());
        assertFalse(Processes.run(folder, cmake, "--build", "out")
                .assertSuccess()
                .out()
                .contains("Generating"));

        for (String output : List.of("out/routes.c", "out/lists.proof")) {
            Files.delete(folder.resolve(output));
            Processes.run(folder, cmake, "--build", "out").assertSuccess();
            assertTrue(exists(output), output);
        }

        edit("library/maps.pika", "otherwise := value;", "otherwise := 1000 + value;");
        Processes.run(folder, cmake, "--build", "out").assertSuccess();
        assertContains(routes(), "Summit: 1020 km");
    }

    @Test
    void jsonPrintsCompactlyOrSaysWhereItIsWrong() throws IOException {
        make("json");
        assertEquals(
                new Outcome(0, "{\"é\\u00e9\":[-0.10e+2,true,{}]}\n", ""),
                run("json", " {\"é\\u00e9\" : [ -0.10e+2,\ttrue, { } ]}\n"));
        String deep = "[{\"a\":".repeat(100_000) + "1" + "}]".repeat(100_000);
        assertEquals(deep + "\n", run("json", deep).assertSuccess().out());
        assertEquals(new Outcome(1, "", "json: 2:1: expected a value\n"), run("json", "[1,\n]"));
        for (String wrong : List.of(
                "", "01", "1.", "-", "nul", "\"\\x\"", "\"\\u12g4\"", "\"\t\"", "{1:2}", "{\"a\" 1}", "[] []")) {
            run("json", wrong).assertStatus(1);
        }
    }

    @Test
    void theInterpreterInfersAndRuns() throws IOException {
        make("interpreter");
        String twice = "let twice = fun f -> fun x -> f (f x) in twice twice (fun n -> n * 3) 5";
        assertEquals(
                new Outcome(1, "405 : Int\n", "error at column 18: expected Int, but found Bool\n"),
                run("interpreter", "", twice, "fun f -> f 1 + f true"));
    }

    @Test
    void theSchedulerKeepsUpStructsThatCAllocated() throws IOException {
        make("scheduler");
        assertEquals(new Outcome(0, "5 ticks: 1 2 1 2 1\n", ""), run("scheduler", "1 5 3  7 9 9  2 4 2  7 0 0"));
    }

    private void make(String example) throws IOException {
        Processes.run(
                        folder,
                        SystemTool.MAKE.require(),
                        "-C",
                        example,
                        "CC=" + SystemTool.GCC.require(),
                        "CFLAGS=" + STRICT + " -O0",
                        "PIKA=" + setUp())
                .assertSuccess();
    }

    private Outcome run(String example, String input, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(folder.resolve(example + "/build/" + example).toString()));
        command.addAll(List.of(arguments));
        return Processes.run(
                new ProcessBuilder(command).redirectInput(write("input", input).toFile()));
    }

    /** Copies the examples, and returns a command that runs the classes under test. */
    private Path setUp() throws IOException {
        Path examples = Project.root().resolve("examples");
        for (String suffix : List.of(".pika", "main.c", "job.h", "/Makefile", "CMakeLists.txt")) {
            for (Path file : Project.files("examples", suffix)) {
                write(examples.relativize(file).toString(), Files.readString(file));
            }
        }
        return Cli.script(folder);
    }

    private void edit(String name, String before, String after) throws IOException {
        assertContains(read(name), before);
        write(name, read(name).replace(before, after));
    }

    private String survey() throws IOException {
        return run("survey", "3 1 4 1 5 9 2 6").assertSuccess().out();
    }

    private String routes() {
        return Processes.run(folder, folder.resolve("out/routes").toString())
                .assertSuccess()
                .out();
    }
}
