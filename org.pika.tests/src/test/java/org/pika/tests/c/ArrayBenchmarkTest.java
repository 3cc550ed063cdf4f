package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Keeps the two C sides of the benchmark of arrays building and in agreement. It times nothing. */
class ArrayBenchmarkTest {
    private static final Path SUITES = Project.root().resolve("bench/suites");
    private static final String FLAGS = "-D_DEFAULT_SOURCE -fsanitize=undefined -fno-sanitize-recover=all -o ";

    @TempDir
    Path folder;

    @Test
    void pikaAgreesWithTheHandWrittenC() {
        Generated generated = Generated.from(SUITES.resolve("arrays.pika"), folder);
        generated.compile(
                SystemTool.GCC, FLAGS + "pika", SUITES.resolve("arrays-pika.c").toString(), "arrays.c", "-lm");
        generated.compile(
                SystemTool.GCC, FLAGS + "peer", SUITES.resolve("arrays.c").toString(), "-lm");
        for (String task : List.of("sieve", "quicksort", "union-find", "edit-distance", "word-table", "n-body")) {
            assertEquals(hash("peer", task), hash("pika", task), task);
        }
    }

    private String hash(String program, String task) {
        return Processes.run(folder, folder.resolve(program).toString(), task, "2000", "3")
                .assertSuccess()
                .out()
                .split(" ")[1];
    }
}
