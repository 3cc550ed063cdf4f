package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.pika.tests.certificate.Certificates.assertContains;
import static org.pika.tests.support.Cli.pika;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.output.certificate.CoqChecker;
import org.pika.lang.output.certificate.CoqInstallation;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;

class VerifyWithCoqTest {
    @TempDir
    Path folder;

    private Path source;
    private Path certificate;

    @BeforeEach
    void build() throws IOException {
        Files.writeString(folder.resolve("base.pika"), "hash : Int -> Int;\n");
        source = Files.writeString(
                folder.resolve("my-file.pika"),
                "import \"base.pika\";\n%generate f\nf : Int -> Int;\nf n := hash n + 4711;\n");
        certificate = folder.resolve("my_file.v");
        pika("build", source).assertSuccess();
    }

    @Test
    void checksAFileAndItsImportsAndLeavesNothingBehind() throws IOException {
        Certificates.coq();
        List<Path> before = files(folder);
        String out = verify(System.getenv("PATH"), Certificates.CACHE_HOME)
                .assertSuccess()
                .out();
        assertContains(out, "[1/2] my_file.v: Coq accepts 1 theorem and 0 examples, assuming hash_correct");
        assertContains(out, "[2/2] base.v: Coq accepts");
        assertEquals(before, files(folder));
    }

    @Test
    void refusesACertificateOfAnotherProgram() throws IOException {
        Files.writeString(certificate, Files.readString(certificate).replace("4711", "4712"));
        assertContains(verify(standIn("exit 0")).assertStatus(1).err(), "my_file.v` is out of date, or was edited");
    }

    @Test
    void refusesWithoutACertificate() throws IOException {
        Files.delete(certificate);
        assertContains(verify(standIn("exit 0")).assertStatus(1).err(), "my_file.v` is missing");
    }

    @Test
    void saysHowToInstallCoq() {
        assertContains(verify(folder.resolve("empty")).assertStatus(2).err(), "apt-get install coq");
    }

    @Test
    void takesNoSilenceForAcceptance() throws IOException {
        Outcome outcome = verify(standIn("exit 0")).assertStatus(1);
        assertContains(outcome.err(), "Coq refuses `my_file.v`");
        assertFalse(outcome.out().contains("Coq accepts"));
    }

    @Test
    void compilesTheLibraryOnce() throws IOException {
        Path path = standIn("echo Closed under the global context");
        assertContains(verify(path).assertSuccess().err(), "compiling the support library");
        assertEquals("", verify(path).assertSuccess().err());
    }

    @Test
    void keepsNoLibraryThatFailedToCompile() throws IOException {
        assertContains(verify(standIn("echo too old; exit 1")).assertStatus(1).err(), "too old");
        assertEquals(List.of(), files(folder.resolve("cache/pika")));
    }

    @Test
    void stopsCoqWhenCancelled() throws IOException {
        CoqInstallation endless =
                new CoqInstallation(standIn("exec sleep 1000").resolve("coqc"), folder.resolve("cache"));
        CoqChecker checker = new CoqChecker(endless, () -> true, message -> {});
        assertThrows(CancellationException.class, () -> checker.check(certificate));
        assertEquals(List.of(), files(folder.resolve("cache")));
    }

    /** A folder with a {@code coqc} that runs this script. */
    private Path standIn(String script) throws IOException {
        Path bin = Files.createDirectories(folder.resolve("bin"));
        Path coqc = Files.writeString(bin.resolve("coqc"), "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(coqc, PosixFilePermissions.fromString("rwx------"));
        return bin;
    }

    private Outcome verify(Path path) {
        return verify(path.toString(), folder.resolve("cache"));
    }

    private Outcome verify(String path, Path cache) {
        ProcessBuilder command = new ProcessBuilder(Cli.command("verify", "--coq", source)).directory(folder.toFile());
        command.environment().put("PATH", path);
        command.environment().put("XDG_CACHE_HOME", cache.toString());
        return Processes.run(command);
    }

    private static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
