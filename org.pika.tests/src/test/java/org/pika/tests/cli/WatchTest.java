package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.pika.tests.support.Cli;

class WatchTest extends InFolder {
    private Process watcher;

    @AfterEach
    void stop() {
        watcher.destroyForcibly();
    }

    @Test
    @Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void followsMissingImportsEditsAndNewFiles() throws Exception {
        write("app/twice.pika", importing("../lists.pika"));
        watcher = new ProcessBuilder(Cli.command("build", "app", "--watch"))
                .directory(folder.toFile())
                .start();
        BufferedReader err = watcher.errorReader();
        assertContains(nextBuild(err), "failed;");

        save("lists.pika", LISTS);
        assertContains(nextBuild(err), "wrote app/twice.c");

        save("lists.pika", LISTS.replace(":= 0", ":= 4711"));
        assertContains(nextBuild(err), "up to date;");
        assertContains(read("app/twice.c"), "4711");

        save("app/more.pika", LISTS);
        assertContains(nextBuild(err), "wrote app/more.c");

        watcher.destroy();
        assertTrue(watcher.waitFor(1, TimeUnit.MINUTES));
        assertEquals(0, names().stream().filter(name -> name.endsWith(".tmp")).count());
    }

    /** As editors do, so that the watcher never sees half a file. */
    private void save(String name, String text) throws IOException {
        Files.move(write("draft", text), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private static String nextBuild(BufferedReader err) throws IOException {
        StringBuilder said = new StringBuilder();
        while (said.indexOf("watching for changes") < 0) {
            String line = err.readLine();
            assertNotNull(line, said::toString);
            said.append(line).append('\n');
        }
        return said.toString();
    }
}
