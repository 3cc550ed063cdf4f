package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.core.Stage;
import org.pika.lang.source.Sources;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Golden;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Project;

/** Shows any change to what the compiler writes.  */
class GoldenFilesTest {

    /** The C of these is too long for a difference in it to be read. */
    private static final Set<String> LONG = Set.of("json", "interpreter");

    static List<Path> examples() {
        return Project.files("examples", ".pika").stream()
                .filter(file -> !LONG.contains(file.getParent().getFileName().toString()))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theExamplesGiveTheSameSslAndC(Path example) throws IOException {
        Compiled compiled = new PikaCompiler(Sources.disk())
                .compile(example, Destination.BESIDE_SOURCES)
                .value()
                .orElseThrow();
        for (OutputKind kind : List.of(OutputKind.SSL, OutputKind.HEADER, OutputKind.C)) {
            String name = "examples/" + kind.fileName(example);
            assertEquals(
                    Golden.expected(name, compiled.texts().get(kind)),
                    compiled.texts().get(kind),
                    name);
        }
    }

    @ParameterizedTest
    @EnumSource(Stage.class)
    void eachStageCanBeDumped(Stage stage, @TempDir Path out) throws IOException {
        Outcome outcome = Cli.pika("build", Golden.FOLDER.resolve("stages.pika"), "-o", out, "--dump", stage);
        assertEquals(0, outcome.status(), outcome.err());
        assertTrue(Files.exists(out.resolve("stages.c")));
        assertEquals(Golden.expected("stages/" + stage, outcome.out()), outcome.out());
    }
}
