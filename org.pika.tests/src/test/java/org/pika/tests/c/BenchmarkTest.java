package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Keeps the benchmark's C sides building and in agreement. It times nothing. */
class BenchmarkTest {
    private static final Path BENCH = Project.root().resolve("bench");
    private static final String DRIVER = BENCH.resolve("driver.c").toString();
    private static final String FLAGS = "-O1 -D_DEFAULT_SOURCE -fsanitize=undefined -fno-sanitize-recover=all";
    private static final String POOLED = FLAGS + " -DPIKA_POOL -pthread";
    private static final List<String> TASKS = List.of("""
            sum foldr map map-in-place filter filter-in-place take reverse-in-place merge-sort tree-size left-spine
            tree-map tree-map-in-place red-black evaluate derive fresh-heap aged-heap""".split("\\s"));

    @TempDir
    static Path handWritten;

    @TempDir
    Path folder;

    @BeforeAll
    static void buildTheHandWrittenC() {
        String peers = BENCH.resolve("peers").toString();
        new Generated(handWritten)
                .compile(SystemTool.GCC, FLAGS + " -fwrapv", "-iquote", peers, DRIVER, peers + "/tasks.c");
    }

    @Test
    void declaredLayoutsAgreeWithTheHandWrittenC() {
        Generated.from(BENCH.resolve("tasks.pika"), folder).compile(SystemTool.GCC, POOLED, DRIVER, "tasks.c");
        assertAgreement();
    }

    @Test
    void theSameFunctionsWithNoLayoutAgreeWithTheHandWrittenC() throws IOException {
        String program = Processes.run(BENCH, "sed", "-f", "no-layout.sed", "tasks.pika")
                .assertSuccess()
                .out();
        assertFalse(program.contains(">->"), program);
        Generated.fromText("tasks", program, folder)
                .compile(SystemTool.GCC, POOLED + " -DNO_LAYOUT", DRIVER, "tasks.c");
        assertAgreement();
    }

    /** The checksums are those that the peers in Haskell, OCaml and Lean all print. */
    @Test
    void theTasksThatShareAgreeWithTheirPeers() {
        Generated.from(BENCH.resolve("sharing.pika"), folder)
                .compile(
                        SystemTool.GCC,
                        POOLED,
                        BENCH.resolve("sharing-driver.c").toString(),
                        "sharing.c");
        Map.of(
                        "checkpoints", "192958956",
                        "derivatives", "834620414",
                        "constant-folding", "192993164",
                        "n-queens", "110973584",
                        "interpreter", "1489500")
                .forEach((task, checksum) -> assertEquals(checksum, hash(folder, task, 500), task));
    }

    private void assertAgreement() {
        TASKS.forEach(task -> assertEquals(hash(handWritten, task, 5000), hash(folder, task, 5000), task));
    }

    private static String hash(Path folder, String task, int size) {
        return Processes.run(folder, folder.resolve("a.out").toString(), task, String.valueOf(size), "3")
                .assertSuccess()
                .out()
                .split(" ")[1];
    }
}
