package org.pika.lang.output.certificate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.pika.lang.source.UserCache;

/**
 * The Coq compiler on this machine.
 *
 * @param cache the folder in which the compiled support library is kept
 */
public record CoqInstallation(Path coqc, Path cache) {
    public static final String HOW_TO_INSTALL =
            "install Coq 8.16 (on Debian, `apt-get install coq`), and put `coqc` on the PATH";

    private static final long POLL_MILLISECONDS = 100;

    /** How a run of the compiler ended, and all that it printed. */
    record Run(boolean succeeded, String output) {}

    /** The first {@code coqc} on the PATH, with the user's cache. */
    public static Optional<CoqInstallation> find() {
        for (String folder : Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator)) {
            Optional<Path> coqc = program(folder, "coqc").or(() -> program(folder, "coqc.exe"));
            if (coqc.isPresent()) {
                return Optional.of(new CoqInstallation(coqc.get(), UserCache.folder()));
            }
        }
        return Optional.empty();
    }

    private static Optional<Path> program(String folder, String name) {
        try {
            return Optional.of(Path.of(folder, name).toAbsolutePath())
                    .filter(file -> !folder.isEmpty() && Files.isRegularFile(file) && Files.isExecutable(file));
        } catch (InvalidPathException noFolder) {
            return Optional.empty();
        }
    }

    /** Compiles a file in its own folder, with the support library in {@code library}. */
    Run compile(Path file, Path library, BooleanSupplier cancelled) throws IOException {
        Path log = file.resolveSibling(file.getFileName() + ".log");
        Process process = new ProcessBuilder(
                        coqc.toString(),
                        "-q",
                        "-noglob",
                        "-Q",
                        library.toAbsolutePath().toString(),
                        "Pika",
                        file.getFileName().toString())
                .directory(file.toAbsolutePath().getParent().toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            process.getOutputStream().close();
            while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
                if (cancelled.getAsBoolean()) {
                    throw new CancellationException();
                }
            }
            return new Run(process.exitValue() == 0, new String(Files.readAllBytes(log), UTF_8).strip());
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            process.destroyForcibly().onExit().join();
            Files.deleteIfExists(log);
        }
    }
}
