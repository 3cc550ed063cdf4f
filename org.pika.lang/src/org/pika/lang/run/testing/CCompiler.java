package org.pika.lang.run.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A C compiler with the options of gcc: its command, and the flags to pass. */
public record CCompiler(List<String> command) {
    /** Makes a memory error or undefined behaviour end the program. */
    public static final List<String> SANITIZERS = List.of("-fsanitize=address,undefined", "-fno-sanitize-recover=all");

    private static final List<String> USUAL_NAMES = List.of("cc", "gcc", "clang");

    /** The compiler refused its input, with this output. */
    public static final class Refusal extends Exception {
        private static final long serialVersionUID = 1L;

        Refusal(String output) {
            super(output);
        }
    }

    /** The commands to try: {@code $CC} alone if it is set. */
    public static List<String> candidates() {
        String chosen = System.getenv().getOrDefault("CC", "").strip();
        return chosen.isEmpty() ? USUAL_NAMES : List.of(chosen);
    }

    /** A command may carry options, unless all of it names a file, as a path under {@code Program Files} does. */
    public static List<String> words(String command) {
        return new File(command).isFile() ? List.of(command) : List.of(command.split("\\s+"));
    }

    /** The first of the commands that makes a program that runs: with sanitizers, if it can do that. */
    static Optional<CCompiler> find(List<String> candidates) {
        try (TestFolder scratch = new TestFolder()) {
            Files.writeString(scratch.folder().resolve("probe.c"), "int main(void) { return 0; }\n");
            for (String candidate : candidates) {
                CCompiler plain = new CCompiler(words(candidate)).with(List.of("-std=c11", "-g", "-O1"));
                for (CCompiler compiler : List.of(plain.with(SANITIZERS), plain)) {
                    if (compiler.works(scratch.folder())) {
                        return Optional.of(compiler);
                    }
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public CCompiler with(List<String> flags) {
        List<String> longer = new ArrayList<>(command);
        longer.addAll(flags);
        return new CCompiler(List.copyOf(longer));
    }

    boolean sanitizes() {
        return command.containsAll(SANITIZERS);
    }

    /** Makes an object file of code that is not under test. */
    void compileQuickly(Path folder, String source) throws IOException, Refusal {
        run(folder, with(List.of("-O0", "-fno-sanitize=all", "-c", source)).command);
    }

    void link(Path folder, List<String> sources, Path executable) throws IOException, Refusal {
        run(folder, with(sources).with(List.of("-lm", "-o", executable.toString())).command);
    }

    private boolean works(Path folder) {
        try {
            Path probe = folder.resolve("probe");
            link(folder, List.of("probe.c"), probe);
            run(folder, List.of(probe.toString()));
            return true;
        } catch (IOException | Refusal e) {
            return false;
        }
    }

    private static void run(Path folder, List<String> command) throws IOException, Refusal {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().put("ASAN_OPTIONS", "detect_leaks=0");
        Process process = builder.start();
        try (InputStream output = process.getInputStream()) {
            process.getOutputStream().close();
            String text = new String(output.readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new Refusal(text.strip());
            }
        }
    }
}
