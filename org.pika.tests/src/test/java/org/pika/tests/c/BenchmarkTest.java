package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Keeps the benchmark's two C sides building and in agreement. It times nothing. */
class BenchmarkTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void build() {
        Path bench = Project.root().resolve("bench");
        String driver = bench.resolve("driver.c").toString();
        String flags = "-O1 -D_DEFAULT_SOURCE -fsanitize=undefined -fno-sanitize-recover=all";
        Generated generated = Generated.from(bench.resolve("tasks.pika"), folder);
        generated.compile(SystemTool.GCC, flags + " -o generated", driver, "tasks.c");
        String peers = bench.resolve("peers").toString();
        generated.compile(SystemTool.GCC, flags + " -fwrapv -o written", "-iquote", peers, driver, peers + "/tasks.c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum",
                "foldr",
                "map",
                "map-in-place",
                "filter",
                "filter-in-place",
                "take",
                "reverse-in-place",
                "merge-sort",
                "tree-size",
                "left-spine",
                "tree-map",
                "tree-map-in-place",
                "red-black",
                "evaluate",
                "derive"
            })
    void generatedAndHandWrittenCodeAgree(String task) {
        assertEquals(hash("written", task), hash("generated", task));
    }

    private static String hash(String program, String task) {
        return Processes.run(folder, folder.resolve(program).toString(), task, "5000", "3")
                .assertSuccess()
                .out()
                .split(" ")[1];
    }
}
