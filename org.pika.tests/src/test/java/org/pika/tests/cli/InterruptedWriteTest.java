package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Timeout;
import org.pika.lang.build.OutputWriter;
import org.pika.tests.support.Cli;

@Timeout(120)
class InterruptedWriteTest extends InFolder {
    private static final List<String> OUTPUTS = List.of("a.c", "a.h", "a.proof", "a.sus");
    private static final List<String> VERSIONS = List.of(version("even\n"), version("odd\n"));

    @RepeatedTest(3)
    void anInterruptLeavesOneVersionOfAllFilesAndNoLitter() throws Exception {
        Set<String> texts = outputsAfter(ProcessHandle::destroy);
        assertEquals(1, texts.size());
        assertTrue(VERSIONS.containsAll(texts));
        assertEquals(OUTPUTS, names());
    }

    @RepeatedTest(3)
    void aKillLeavesEachFileWhole() throws Exception {
        assertTrue(VERSIONS.containsAll(outputsAfter(ProcessHandle::destroyForcibly)));
    }

    private Set<String> outputsAfter(Consumer<ProcessHandle> signal) throws IOException, InterruptedException {
        Process writer = new ProcessBuilder(Cli.java(EndlessWriter.class, folder)).start();
        try {
            assertEquals("written", writer.inputReader().readLine());
            while (names().equals(OUTPUTS)) {
                assertTrue(writer.isAlive(), "the writer ended before it drafted a file");
            }
            signal.accept(writer.toHandle());
            writer.waitFor();
        } finally {
            writer.destroyForcibly();
        }
        Set<String> texts = new HashSet<>();
        for (String output : OUTPUTS) {
            texts.add(read(output));
        }
        return texts;
    }

    private static String version(String line) {
        return OutputWriter.MARK + "\n" + line.repeat(1_000_000);
    }

    /** Replaces the outputs by each version in turn, until it is stopped. */
    static final class EndlessWriter {
        private EndlessWriter() {}

        public static void main(String[] arguments) {
            Path folder = Path.of(arguments[0]);
            while (true) {
                for (String version : VERSIONS) {
                    Map<Path, String> files = new LinkedHashMap<>();
                    OUTPUTS.forEach(output -> files.put(folder.resolve(output), version));
                    OutputWriter.write(folder.resolve("a.pika"), files);
                    System.out.println("written");
                }
            }
        }
    }
}
