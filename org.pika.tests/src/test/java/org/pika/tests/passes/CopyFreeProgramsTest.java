package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.pika.lang.build.Destination;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Statistics;
import org.pika.lang.source.Sources;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Natural orders of evaluation, and results that are only inspected. */
class CopyFreeProgramsTest {
    static Stream<Path> programs() {
        return Stream.of("schedule.pika", "lookups.pika")
                .map(Project.root().resolve("org.pika.tests/src/test/resources/certificate")::resolve);
    }

    @ParameterizedTest
    @MethodSource("programs")
    void noExportCopies(Path program) {
        List<Statistics.Sites> exports = new Statistics(new PikaCompiler(Sources.disk())
                        .compile(program, Destination.BESIDE_SOURCES)
                        .value()
                        .orElseThrow())
                .exports();
        assertFalse(exports.isEmpty());
        assertEquals(
                List.of(), exports.stream().filter(sites -> sites.copies() > 0).toList());
    }

    @ParameterizedTest
    @MethodSource("programs")
    void theValuesAreThoseOfTheMachine(Path program) {
        SystemTool.GCC.require();
        Cli.pika("test", program).assertSuccess();
    }
}
