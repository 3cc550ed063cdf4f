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
import org.pika.tests.support.SystemTool;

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
    void saysThatItLeftOutTheSourceOfASpecification() {
        assertFalse(pika("verify", source).assertSuccess().out().contains("left out"));
        assertContains(
                pika("verify", folder.resolve("twice.sus")).assertSuccess().out(),
                "left out: whether this is still the translation of twice.pika");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void saysWhichTestsAndWhoseTerminationItLeftOut(boolean coq) throws IOException {
        Path file = write("gaps.pika", """
                %test one := 1;
                %test one := 2;
                %test spin 0 := 0;
                %generate one
                %generate spin
                one : Int;
                one := 1;
                spin : Int -> Int;
                spin n := spin (n + 1);
                """);
        pika("build", file).assertSuccess();
        if (coq) {
            SystemTool.COQC.require();
        }
        String out = (coq ? pika("verify", "--coq", file) : pika("verify", file))
                .assertSuccess()
                .out();
        assertContains(out, "left out: termination of spin;");
        assertContains(out, "left out: the %test at line 2, since it fails");
        assertContains(out, "left out: the %test at line 3, since it takes more than");
        assertFalse(out.contains("line 1"), out);
    }

    @Test
    void lineEndsThatGitChangedAreNoEdit() throws IOException {
        for (String name : names()) {
            write(name, read(name).replace("\n", "\r\n"));
        }
        pika("verify", source, folder.resolve("twice.sus")).assertSuccess();
        write("twice.pika", importing("lists.pika"));
        pika("build", source).assertSuccess();
        assertFalse(read("twice.c").contains("4711"));
        assertContains(read("lists.c"), "\r\n");
        pika("verify", source).assertSuccess();
    }

    @Test
    void sourcesThatCoqWouldSpellAlikeHaveACertificateEach() throws IOException {
        List<String> stems = List.of("1", "2", "10", "20", "1a", "2a", "a-b", "a b", "a.b", "a_b", "lone-name");
        for (String stem : stems) {
            write("alike/" + stem + ".pika", "");
        }
        stems.forEach(
                stem -> pika("build", folder.resolve("alike/" + stem + ".pika")).assertSuccess());
        assertEquals(
                stems.size(),
                folder.resolve("alike").toFile().list((parent, name) -> name.matches("[a-z_]\\w+\\.v")).length);
        assertContains(read("alike/a_b.v"), "a_b.pika");
        assertTrue(exists("alike/lone_name.v"));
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
