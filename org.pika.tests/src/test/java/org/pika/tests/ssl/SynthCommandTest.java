package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.pika.tests.ssl.Ssl.assertContains;
import static org.pika.tests.support.Cli.pika;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.synth.text.SslInput;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

class SynthCommandTest {
    @TempDir
    Path folder;

    static List<Path> examples() {
        return Stream.of(".sus", ".syn")
                .flatMap(suffix -> Project.files("examples/ssl", suffix).stream())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void eachExampleIsSolved(Path example) throws IOException {
        assertContains(Ssl.solve(SslInput.read(example)).listing().orElseThrow(), "void ");
    }

    @Test
    void theCOfTheExamplesRunsUnderSanitizers() throws IOException {
        String gcc = SystemTool.GCC.require();
        Path awkward = Files.writeString(folder.resolve("awkward.sus"), """
                void union(loc free, int n', int n, int unused) { free :-> a ** free + 1 :-> b ** free + 2 :-> 7 }
                  { free :-> free + 2 ** free + 1 :-> n' - n * 2 ** free + 2 :-> 7 } { ?? }""");
        List<Object> files = new ArrayList<>(examples());
        files.addAll(List.of(awkward, "-o", folder));
        for (String command : List.of("synth", "verify")) {
            pika(Stream.concat(Stream.of(command), files.stream()).toArray()).assertSuccess();
        }
        try (var driver = SynthCommandTest.class.getResourceAsStream("/ssl/examples.c")) {
            Files.copy(driver, folder.resolve("main.c"));
        }
        String flags =
                " -std=c11 -O1 -Wall -Wextra -Werror -pedantic -fsanitize=address,undefined -fno-sanitize-recover=all";
        Processes.run(folder, "sh", "-c", gcc + flags + " *.c -o main && ./main")
                .assertSuccess();
    }

    @Test
    void aGeneratedFileGivesTheSameOutputsAloneAndWithoutZ3() throws IOException {
        Path built = folder.resolve("built");
        Path alone = Files.createDirectory(folder.resolve("alone"));
        pika("build", Project.root().resolve("examples/library/sorting.pika"), "-o", built)
                .assertSuccess();
        Files.copy(built.resolve("sorting.sus"), alone.resolve("sorting.sus"));
        List<String> command = new ArrayList<>(Cli.command("synth", "sorting.sus"));
        command.add(1, "-verbose:class");
        String classes = Processes.run(alone, command).assertSuccess().out();
        assertContains(classes, "org.pika.synth.directed.DirectedStrategy");
        assertFalse(classes.contains("com.microsoft.z3"));
        for (String name : List.of("sorting.h", "sorting.c", "sorting.proof")) {
            assertEquals(Files.readString(built.resolve(name)), Files.readString(alone.resolve(name)));
        }
    }

    @Test
    void aFailureShowsItsPlaceWritesNothingAndStopsNoOtherFile() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.sus"), "\nvoid f(loc p) { p :=> 1 } { p :-> 2 } { ?? }");
        Path good =
                Files.writeString(folder.resolve("good.sus"), "# -z 1\nvoid g(loc p) { p :-> 1 } { p :-> 2 } { ?? }");
        Outcome outcome = pika("synth", bad, good).assertStatus(1);
        assertContains(outcome.err(), "bad.sus:2:6: error: cannot synthesise f");
        assertContains(outcome.err(), "good.sus:1:3: warning: the option '-z'");
        assertEquals("void g(loc p) {\n  *p = 2;\n}\n", outcome.out());
        assertFalse(Files.exists(folder.resolve("bad.c")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void specificationsAreReadAsEditorsSaveThem(String charset) throws IOException {
        Map<String, String> texts = Map.of(
                "a.sus", "# -z\u00a01\n// Déjà vu.\nvoid f(loc p) { p\u00a0:-> 0 }\n{ p :-> 1 } { ?? }\n",
                "b.syn", "Free text.\n###\n// Déjà vu.\n{ p :-> 0 } void g(loc p) { one(p) }\n###\nMore.",
                "c.def", "// Déjà vu.\npredicate one(loc p) { | true => { p\u00a0:-> 1 } }");
        for (String end : List.of("\n", "\r\n", "\r")) {
            for (Map.Entry<String, String> file : texts.entrySet()) {
                String text = (charset.equals("UTF-8") ? "\uFEFF" : "")
                        + file.getValue().replace("\n", end);
                Files.writeString(folder.resolve(file.getKey()), text, Charset.forName(charset));
            }
            Outcome outcome = pika("synth", folder.resolve("a.sus"), folder.resolve("b.syn"))
                    .assertSuccess();
            assertEquals("void f(loc p) {\n  *p = 1;\n}\nvoid g(loc p) {\n  *p = 1;\n}\n", outcome.out());
            assertContains(outcome.err(), "a.sus:1:3: warning: the option '-z'");
            pika("verify", folder.resolve("a.sus"), folder.resolve("b.syn")).assertSuccess();
        }
    }

    @Test
    void theFirstReleasesDigestOfAWesternFileStillHolds() throws IOException {
        Path spec = Files.writeString(folder.resolve("a.sus"), "// caf\uFFFD\nvoid f() { emp } { emp } { ?? }");
        pika("synth", spec).assertSuccess();
        String proof = Files.readString(folder.resolve("a.proof")).replaceFirst("proof \\d+;", "proof 1;");
        String steps = proof.substring(0, proof.lastIndexOf("end "));
        String digest =
                Hashing.sha256().hashString(steps, StandardCharsets.UTF_8).toString();
        Files.writeString(folder.resolve("a.proof"), steps + "end \"" + digest + "\";\n");
        Files.writeString(spec, Files.readString(spec).replace('\uFFFD', 'é'), StandardCharsets.ISO_8859_1);
        pika("verify", spec).assertSuccess();
    }

    @Test
    void aZ3ThatCannotBeLoadedIsNoBug() throws IOException {
        Path spec = Files.writeString(folder.resolve("a.sus"), "void f(int n) { 1 < n ; emp } { 0 < n ; emp } { ?? }");
        pika("synth", spec).assertSuccess();
        for (String name : List.of("synth", "verify")) {
            List<String> command = new ArrayList<>(Cli.command(name, "a.sus"));
            command.add(1, "-Djava.io.tmpdir=" + folder.resolve("missing"));
            assertContains(Processes.run(folder, command).assertStatus(1).err(), "error: this file needs Z3");
        }
    }

    @Test
    void aFileOfTheUsersOwnIsKept() throws IOException {
        Path spec = Files.writeString(folder.resolve("mine.sus"), "void f() { emp } { emp } { ?? }");
        Path mine = Files.writeString(folder.resolve("mine.c"), "int precious;");
        pika("synth", spec).assertStatus(1);
        assertEquals("int precious;", Files.readString(mine));
    }

    @Test
    void aWrongCallIsToldApart() {
        pika("synth").assertStatus(2);
        pika("synth", examples().get(0), "--timeout", "0").assertStatus(2);
        pika("synth", Project.root().resolve("README.md")).assertStatus(2);
    }
}
