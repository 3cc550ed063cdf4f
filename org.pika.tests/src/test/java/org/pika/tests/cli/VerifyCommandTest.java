package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Cli;

class VerifyCommandTest extends InFolder {
    private Path source;

    @BeforeEach
    void build() throws IOException {
        write("lists.pika", LISTS);
        source = write("twice.pika", importing("lists.pika").replace("2 *", "4711 *"));
        pika("build", source).assertSuccess();
    }

    @Test
    void acceptsWhatWasBuiltWithItsImports() {
        String out = pika("verify", source).assertSuccess().out();
        assertContains(out, "twice.pika: verified");
        assertContains(out, "lists.pika: verified");
    }

    @Test
    void namesWhatItAssumes() throws IOException {
        Path foreign = write("f.pika", "hash : Int -> Int;\n%generate f\nf : Int -> Int;\nf n := hash n;\n");
        pika("build", foreign).assertSuccess();
        assertContains(pika("verify", foreign).assertSuccess().out(), "assuming hash");
    }

    @Test
    void looksInTheOutputFolder() {
        Path out = folder.resolve("out");
        assertContains(pika("verify", source, "-o", out).assertStatus(1).err(), "twice.sus` is missing");
        pika("build", source, "-o", out).assertSuccess();
        pika("verify", source, "-o", out).assertSuccess();
    }

    @ParameterizedTest
    @CsvSource({
        "twice.sus, 4711, 4712",
        "twice.c, 4711, 4712",
        "twice.proof, 4711, 4712",
        "twice.h, const Sll, Sll",
        "lists.c, ->head, ->tail"
    })
    void failsAfterAnEdit(String name, String before, String after) throws IOException {
        String edited = read(name).replace(before, after);
        assertNotEquals(read(name), edited);
        write(name, edited);
        assertContains(pika("verify", source).assertStatus(1).err(), name);
        pika("verify", folder.resolve("twice.sus"), folder.resolve("lists.sus")).assertStatus(1);
    }

    @Test
    void failsWhenTheSourceHasMovedOn() throws IOException {
        write("twice.pika", importing("lists.pika"));
        assertContains(pika("verify", source).assertStatus(1).err(), "[stale-output]");
        pika("verify", folder.resolve("twice.sus")).assertSuccess();
    }

    @ParameterizedTest
    @ValueSource(strings = {"twice.sus", "twice.h", "twice.c", "twice.proof"})
    void failsWithoutAnOutput(String name) throws IOException {
        Files.delete(folder.resolve(name));
        assertContains(pika("verify", source).assertStatus(1).err(), name + "` is missing");
    }

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aStoppedCheckLeavesNeitherCoqNorItsFolder() throws Exception {
        String endlessCoq = "#!/bin/sh\nif [ \"$6\" = certificate.v ]; then : >\"$STARTED\"; exec sleep 300; fi\n";
        assertTrue(write("bin/coqc", endlessCoq).toFile().setExecutable(true));
        Path temporary = Files.createDirectory(folder.resolve("tmp"));
        List<String> command = new ArrayList<>(Cli.command("verify", "--coq", folder.resolve("lists.pika")));
        command.add(1, "-Djava.io.tmpdir=" + temporary);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectError(folder.resolve("err").toFile());
        builder.environment().put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        builder.environment().put("STARTED", folder.resolve("started").toString());

        Process verify = builder.start();
        while (!exists("started")) {
            assertFalse(verify.waitFor(50, TimeUnit.MILLISECONDS), read("err"));
        }
        List<ProcessHandle> coq = verify.children().toList();
        verify.toHandle().destroy();

        assertNotEquals(0, verify.waitFor());
        assertEquals(List.of(false), coq.stream().map(ProcessHandle::isAlive).toList());
        assertEquals(List.of(), List.of(temporary.toFile().list()));
        assertFalse(read("err").contains("error"), read("err"));
    }
}
