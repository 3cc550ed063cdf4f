package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.build.Destination;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** Make reads a dependency file as it was meant, whatever the files are called. */
class MakeRulesTest extends InFolder {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain", "a b", "10%", "a#b", "a:b", "$(x)", "a=b", "a;b", "a|b", "a[1]", "a*?", "a\\b", "a\\ b",
                "a\\;b", "a\\=b", "a\\#b", "a\\%b", "a\\[b", "a\tb", "a\nb", "(a,b", "a)", "größe", "a&'\"~", "%=; #|:"
            })
    void theRuleRunsExactlyWhenASourceChangesOrAFileIsGone(String name) throws IOException {
        Path source = build(name);
        Files.delete(source);
        assertEquals("again\n", make());
    }

    @ParameterizedTest
    @ValueSource(strings = {"*%", "[%]"})
    void aNameThatCannotBeATargetIsStillWatched(String name) throws IOException {
        build(name);
    }

    private Path build(String name) throws IOException {
        Path source = write(
                name + "/" + (name.matches("(?s).*[\\\\\"\\p{Cntrl}].*") ? "one" : name) + ".pika",
                "one : Int;\none := 1;\n");
        Path rules = folder.resolve("pika.d");
        write("Makefile", "all: ; @:\n" + rules + ": ; @echo again\ninclude " + rules + "\n");
        pika("build", source, "--depfile", rules).assertSuccess();
        assertEquals("", make());
        for (Path output : Destination.BESIDE_SOURCES.filesOf(source)) {
            Path aside = Files.move(output, folder.resolve("aside"));
            assertEquals("again\n", make(), output.toString());
            Files.move(aside, output);
        }
        Files.setLastModifiedTime(rules, FileTime.from(Instant.now().minusSeconds(60)));
        assertEquals("again\n", make());
        pika("build", source, "--depfile", rules).assertSuccess();
        assertEquals("", make());
        return source;
    }

    private String make() {
        Outcome outcome = Processes.run(folder, SystemTool.MAKE.require(), "-s").assertSuccess();
        assertEquals("", outcome.err());
        return outcome.out();
    }
}
