package org.pika.tests.ssl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** The names that the C of a hand-written specification brings into a program. */
class HandWrittenNamesTest {
    @TempDir
    Path folder;

    private Outcome synthesise(String file, String procedure) throws IOException {
        Path specification = folder.resolve(file);
        Files.createDirectories(specification.getParent());
        Files.writeString(specification, "void " + procedure + "(loc r) { r :-> 0 } { r :-> 1 }\n{ ?? }\n");
        Outcome outcome = Cli.pika("synth", specification);
        assertEquals(0, outcome.status(), outcome.err());
        return outcome;
    }

    @Test
    void twoHeadersOfOneNameCanBothBeIncluded() throws IOException {
        SystemTool.GCC.require();
        assertEquals("", synthesise("a/util.sus", "first").err());
        synthesise("b/util.sus", "second");
        Files.writeString(folder.resolve("main.c"), """
                #include "a/util.h"
                #include "b/util.h"
                int main(void) { int64_t x = 0, y = 0; first(&x); second(&y); return (int)(x + y); }
                """);
        Outcome run = Processes.run(new ProcessBuilder(
                        "sh", "-c", "gcc -Wall -Werror -fsanitize=address main.c a/util.c b/util.c && ./a.out")
                .directory(folder.toFile()));
        assertEquals(2, run.status(), run.err());
    }

    @Test
    void theSystemsNamesGetAWarning() throws IOException {
        String said = synthesise("math.sus", "truncate").err();
        assertTrue(said.contains("hides the system's <math.h>") && said.contains("its own truncate"), said);
    }
}
