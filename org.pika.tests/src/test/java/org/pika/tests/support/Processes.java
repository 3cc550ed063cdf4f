package org.pika.tests.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a child process to its end, and fails the test if it hangs. */
public final class Processes {
    private static final int PATIENCE_MINUTES = 5;

    private Processes() {}

    public static Outcome run(Path folder, String... command) {
        return run(folder, List.of(command));
    }

    public static Outcome run(Path folder, List<String> command) {
        return run(new ProcessBuilder(command).directory(folder.toFile()));
    }

    public static Outcome run(ProcessBuilder builder) {
        try {
            Path out = Files.createTempFile("pika", ".out");
            Path err = Files.createTempFile("pika", ".err");
            try {
                int status = await(builder.redirectOutput(out.toFile()).redirectError(err.toFile()));
                return new Outcome(status, read(out), read(err));
            } finally {
                Files.delete(out);
                Files.delete(err);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int await(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        try {
            process.getOutputStream().close();
            if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
                throw new AssertionError("did not end: " + builder.command());
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("interrupted: " + builder.command(), e);
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), UTF_8);
    }
}
