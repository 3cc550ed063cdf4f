package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

class MainTest extends InFolder {
    @Test
    void theVersionIsThatOfTheBuild() throws IOException {
        String version = pika("--version").assertSuccess().out().strip().replace("pika ", "");
        assertContains(Files.readString(Project.root().resolve("pom.xml")), "<version>" + version + "-SNAPSHOT<");
    }

    @ParameterizedTest
    @ValueSource(strings = {"build", "check", "run", "test", "verify", "synth", "fmt", "lsp", "ide", "completion"})
    void eachCommandIsListedExplainedAndDocumented(String command) throws IOException {
        assertContains(pika("--help").assertSuccess().out(), "\n  " + command + " ");
        assertContains(pika(command, "--help").assertSuccess().out(), "Usage: pika " + command);
        assertContains(Files.readString(Project.root().resolve("docs/command-line.md")), "`pika " + command);
    }

    @Test
    void aWrongCallIsStatusTwo() throws IOException {
        assertContains(pika().assertStatus(2).err(), "Usage: pika");
        assertContains(pika("buidl").assertStatus(2).err(), "no command `buidl`\nDid you mean: pika build");
        assertContains(pika("build").assertStatus(2).err(), "FILE-OR-DIR");
        assertContains(pika("build", "a.pika", "--wach").assertStatus(2).err(), "--watch");
        assertContains(pika("build", folder).assertStatus(2).err(), "no .pika file");
        assertContains(pika("build", write("a.c", "")).assertStatus(2).err(), "not a .pika file");
    }

    @Test
    void aMissingFileStopsNoOther() throws IOException {
        assertContains(
                pika("build", "gone.pika", write("a.pika", LISTS))
                        .assertStatus(2)
                        .err(),
                "`gone.pika`");
        assertTrue(exists("a.c"));
    }

    @Test
    void bashCompletesACommand() throws IOException {
        write("completion", pika("completion").assertSuccess().out());
        String script = "source ./completion; COMP_WORDS=(pika ver); COMP_CWORD=1; COMP_LINE='pika ver';"
                + " _complete_pika; echo \"${COMPREPLY[@]}\"";
        assertEquals(
                "verify\n",
                Processes.run(folder, SystemTool.BASH.require(), "-c", script).out());
    }

    @Test
    void anUnreadableSpecificationIsNamedAndStopsNoOther() throws IOException {
        Path locked = Files.setPosixFilePermissions(write("locked.sus", ""), Set.of());
        List<String> command = new ArrayList<>();
        if (Files.isReadable(locked)) {
            // Root reads every file, unless it gives up that right.
            command.addAll(List.of("setpriv", "--bounding-set=-dac_override,-dac_read_search", "--inh-caps=-all"));
        }
        command.addAll(Cli.command("synth", locked, "a.sus", "-o", "out"));
        pika("build", write("a.pika", LISTS)).assertSuccess();
        assertContains(Processes.run(folder, command).assertStatus(1).err(), "locked.sus`: permission denied");
        assertTrue(exists("out/a.c"));
    }
}
