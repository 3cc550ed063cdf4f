package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** The way into the workbench, with scripts standing in for Maven and for the workbench itself. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class IdeCommandTest {
    private static final String PRODUCT =
            "releng/org.pika.product/target/products/pika/linux/gtk/x86_64/pika-workbench";

    @TempDir
    Path folder;

    @Test
    void withoutADisplayItSaysSoAndBuildsNothing() throws IOException {
        Outcome outcome = ide(Map.of("PIKA_CHECKOUT", checkout().toString())).assertStatus(2);

        assertTrue(outcome.err().contains("needs a display"), outcome.err());
        assertFalse(Files.exists(folder.resolve("builds")));
    }

    @Test
    void withoutAWorkbenchItSaysWhereOneComesFrom() {
        Outcome outcome = ide(Map.of("DISPLAY", "unused")).assertStatus(2);
        assertTrue(outcome.err().contains("PIKA_WORKBENCH"), outcome.err());
    }

    @Test
    void aMissingFolderIsAWrongCall() {
        Outcome outcome = Cli.pika("ide", folder.resolve("nowhere")).assertStatus(2);
        assertTrue(outcome.err().contains("is not a folder"), outcome.err());
    }

    @Test
    void aCheckoutBuildsTheWorkbenchOnlyWhenItHasChanged() throws IOException {
        Map<String, String> environment =
                Map.of("DISPLAY", "unused", "PIKA_CHECKOUT", checkout().toString());

        assertEquals("opened " + folder + "\n", ide(environment).assertSuccess().out());
        ide(environment).assertSuccess();
        assertEquals(1, Files.readAllLines(folder.resolve("builds")).size());

        Path edited = Files.writeString(folder.resolve("org.pika.lang.ui/plugin.xml"), "");
        Files.setLastModifiedTime(edited, FileTime.from(Instant.now().plusSeconds(60)));
        ide(environment).assertSuccess();
        assertEquals(2, Files.readAllLines(folder.resolve("builds")).size());
    }

    @Test
    void theWizardsExampleRunsFromItsMain() throws IOException {
        Path templates = Project.root().resolve("org.pika.lang.ui/templates");
        Path source = Files.copy(templates.resolve("example.pika"), folder.resolve("lists.pika"));
        Files.writeString(
                folder.resolve("main.c"),
                Files.readString(templates.resolve("main.c")).replace("${name}", "lists"));
        Cli.pika("fmt", "--check", source).assertSuccess();
        assertEquals("", Cli.pika("build", source).assertSuccess().err());

        Processes.run(
                        folder,
                        SystemTool.GCC.require(),
                        "-Wall",
                        "-Wextra",
                        "-Werror",
                        "-fsanitize=address,undefined",
                        "main.c",
                        "lists.c")
                .assertSuccess();

        assertEquals(
                "2\n4\n6\n2\n4\n6\n",
                Processes.run(folder, folder.resolve("a.out").toString())
                        .assertSuccess()
                        .out());
    }

    private Path checkout() throws IOException {
        for (String module :
                List.of("org.pika.lang.ui", "releng/org.pika.feature", "releng/org.pika.platform", "target", PRODUCT)) {
            Files.createDirectories(folder.resolve(module));
        }
        Files.writeString(folder.resolve("target/pika.built"), "");
        Files.writeString(folder.resolve("releng/workbench.target"), "");
        script("mvnw", "echo built >>builds");
        script(PRODUCT + "/pika-workbench", "echo \"opened $1\"");
        return folder;
    }

    private void script(String name, String body) throws IOException {
        assertTrue(Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n")
                .toFile()
                .setExecutable(true));
    }

    private Outcome ide(Map<String, String> environment) {
        ProcessBuilder process = new ProcessBuilder(Cli.command("ide", folder));
        process.environment()
                .keySet()
                .removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "PIKA_CHECKOUT", "PIKA_WORKBENCH"));
        process.environment().putAll(environment);
        return Processes.run(process);
    }
}
