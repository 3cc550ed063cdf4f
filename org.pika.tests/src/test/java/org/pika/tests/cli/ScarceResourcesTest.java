package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.ide.cli.Main;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SourceTexts;

/** The archive's launcher, on the classes under test, where memory is short or output cannot be written. */
@EnabledOnOs(OS.LINUX)
class ScarceResourcesTest extends InFolder {
    @BeforeEach
    void install() throws IOException {
        write("lists.pika", LISTS);
        Files.copy(
                Project.root().resolve("releng/org.pika.cli/root/bin/pika"),
                write("bin/pika", ""),
                StandardCopyOption.REPLACE_EXISTING,
                StandardCopyOption.COPY_ATTRIBUTES);
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Main.class.getName());
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(Files.newOutputStream(write("lib/pika.jar", "")), manifest).close();
    }

    @ParameterizedTest
    @ValueSource(ints = {4_000_000, 720_000})
    void aBuildFitsInALimitedAddressSpace(int kilobytes) {
        assertEquals(new Outcome(0, "", ""), shell("ulimit -v " + kilobytes + "; bin/pika build lists.pika"));
        assertTrue(exists("lists.c"));
    }

    @Test
    void tooLittleAddressSpaceIsSaidPlainly() {
        assertContains(
                shell("ulimit -v 300000; bin/pika build lists.pika")
                        .assertStatus(1)
                        .err(),
                "too little address space");
    }

    @Test
    void aStackThatTheSystemRefusesIsMadeSmaller() {
        shell("ulimit -v 4000000; PIKA_JAVA_OPTIONS=-Dpika.stack=4096 bin/pika build lists.pika")
                .assertSuccess();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Xmx16m bin/pika build", "-Xmx16m bin/pika fmt", "-Xmx8m bin/pika check"})
    void tooLittleMemoryIsNoBug(String command) throws IOException {
        write("big.pika", SourceTexts.repeat(20_000, i -> "f%d : Int -> Int;\nf%d n := n + 1;\n".formatted(i, i)));
        String err = shell("PIKA_JAVA_OPTIONS=" + command + " big.pika")
                .assertStatus(1)
                .err();
        assertContains(err, "ran out of memory");
        assertFalse(err.contains("bug") || err.contains("\tat "), err);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--version >/dev/full", "run lists.pika Nil >/dev/full", "check --json lists.pika 1<lists.pika"})
    void outputThatCannotBeWrittenFails(String command) {
        assertContains(
                shell("bin/pika " + command).assertStatus(1).err(), "pika: error: cannot write to standard output: ");
    }

    @Test
    void aReaderThatLeavesEarlyIsNoError() {
        assertEquals("0\n", shell("(bin/pika --help; echo $? >&2) | true").err());
    }

    private Outcome shell(String script) {
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", script).directory(folder.toFile());
        shell.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        return Processes.run(shell);
    }
}
