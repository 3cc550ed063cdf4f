package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.tests.support.Processes;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Keeps the benchmark's C sides building and in agreement. It times nothing. */
class BenchmarkTest {
    private static final Path BENCH = Project.root().resolve("bench");
    private static final Path SUITES = BENCH.resolve("suites");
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

    @ParameterizedTest
    @CsvSource({"redblack, set.cpp", "btree, set.cpp", "expression, expression.c", "list, list.c", "map, map.cpp"})
    void aContestsProgramAgreesWithItsPeer(String program, String peer) throws IOException {
        String flags = POOLED + (program.equals("list") ? " -DAGEING=2" : "");
        Generated.from(SUITES.resolve(program + ".pika"), folder)
                .compile(
                        SystemTool.GCC,
                        flags + " -DTASK=\"" + program + ".h\"",
                        SUITES.resolve("turns.c").toString(),
                        program + ".c");
        Path rival = Files.createDirectory(folder.resolve("peer"));
        String compiler = (peer.endsWith(".cpp") ? SystemTool.GXX : SystemTool.GCC).require();
        List<String> command = new ArrayList<>(
                List.of(compiler, "-fwrapv", SUITES.resolve(peer).toString()));
        command.addAll(List.of(flags.replace("-O1", "-O0").split(" ")));
        Processes.run(rival, command).assertSuccess();
        assertEquals(hash(rival, program, 5000), hash(folder, program, 5000));
    }

    @Test
    void theJsonExampleAgreesWithCJson() throws IOException {
        SystemTool.CJSON.require();
        Generated.from(Project.root().resolve("examples/json/json.pika"), folder)
                .compile(SystemTool.GCC, POOLED, SUITES.resolve("json-pika.c").toString(), "json.c");
        Path rival = Files.createDirectory(folder.resolve("peer"));
        String peer = SUITES.resolve("json-cjson.c").toString();
        Processes.run(rival, SystemTool.GCC.require(), peer, "-lcjson").assertSuccess();
        Stream.of("records", "numbers", "sentences")
                .forEach(task -> assertEquals(hash(rival, task, 500), hash(folder, task, 500), task));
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
