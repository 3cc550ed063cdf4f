package org.pika.tests.fuzzing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.base.Suppliers;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.source.Sources;
import org.pika.lang.stack.DeepStack;
import org.pika.synth.Synthesiser;
import org.pika.synth.proof.Verifier;
import org.pika.synth.search.SearchMonitor;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslSource;
import org.pika.tests.soundness.generator.ProgramGenerator;
import org.pika.tests.support.Project;

/** {@code -Dpika.mutants=N} makes a longer run, and {@code -Dpika.seed=N} another. */
class ReaderFuzzTest {
    private static final int MUTANTS = Integer.getInteger("pika.mutants", 400);
    private static final long SEED = Long.getLong("pika.seed", 1);
    private static final int MUTANTS_PER_ORIGINAL = 20;
    private static final int LONGEST_EXAMPLE = 3000;
    private static final Duration HANG = Duration.ofMinutes(2);
    private static final Duration SEARCH = Duration.ofMillis(50);
    private static final Path FILE = Path.of("mutant.pika").toAbsolutePath();

    /** The outputs of each original, by its text. */
    private static final Supplier<Map<String, Map<OutputKind, String>>> PROGRAMS =
            Suppliers.memoize(ReaderFuzzTest::programs);

    @Test
    void pika() {
        fuzz(List.copyOf(PROGRAMS.get().keySet()), ".pika", (index, text) -> {
            Result<Compiled> result = compile(text);
            result.bug().ifPresent(bug -> {
                throw new AssertionError(bug);
            });
            DiagnosticRenderer renderer = new DiagnosticRenderer(only(text), false);
            result.diagnostics().forEach(diagnostic -> {
                String shown = renderer.render(diagnostic);
                assertTrue(!diagnostic.code().equals("synthesis-failed") && !shown.contains("Exception"), shown);
            });
            return result.value().isPresent();
        });
    }

    @Test
    void ssl() {
        fuzz(
                outputs().stream().map(texts -> texts.get(OutputKind.SSL)).toList(),
                ".sus",
                (index, text) -> synthesises(text));
    }

    /** The search has so little time that it may give up on an original too. */
    @Test
    void handWrittenSsl() {
        mutate(
                texts("examples/ssl", ".sus").toList(),
                MUTANTS / 10,
                "-written.sus",
                (index, text) -> synthesises(text));
    }

    private static boolean synthesises(String text) {
        return accepts(() -> Synthesiser.synthesise(
                new SslInput(new SslSource("mutant.sus", text), List.of()), Optional.of(SEARCH), SearchMonitor.SILENT));
    }

    @Test
    void proofs() {
        List<Map<OutputKind, String>> outputs = outputs();
        fuzz(outputs.stream().map(texts -> texts.get(OutputKind.PROOF)).toList(), ".proof", (index, text) -> {
            Map<OutputKind, String> texts = outputs.get(index);
            return accepts(() -> Verifier.verify(
                    new SslInput(new SslSource("mutant.sus", texts.get(OutputKind.SSL)), List.of()),
                    new SslSource("mutant.h", texts.get(OutputKind.HEADER)),
                    new SslSource("mutant.c", texts.get(OutputKind.C)),
                    new SslSource("mutant.proof", text)));
        });
    }

    /** The reader gets the index of the original and a text, and says whether it accepts that. */
    private static void fuzz(List<String> originals, String suffix, BiPredicate<Integer, String> reader) {
        assertTrue(DeepStack.call(() ->
                IntStream.range(0, originals.size()).allMatch(index -> reader.test(index, originals.get(index)))));
        mutate(originals, MUTANTS, suffix, reader);
    }

    private static void mutate(List<String> originals, int count, String suffix, BiPredicate<Integer, String> reader) {
        Mutator mutator = new Mutator(new Random(SEED));
        List<Throwable> failures = new ArrayList<>();
        int refused = 0;
        for (int i = 0; i < count; i++) {
            int index = i % originals.size();
            String mutant = mutator.mutate(originals.get(index));
            try {
                refused +=
                        assertTimeoutPreemptively(HANG, () -> DeepStack.call(() -> reader.test(index, mutant))) ? 0 : 1;
            } catch (RuntimeException | AssertionError | StackOverflowError e) {
                failures.add(new AssertionError("on " + keep(mutant, i + suffix), e));
            }
        }
        System.out.printf("%s: %d mutants, %d refused, %d failures%n", suffix, count, refused, failures.size());
        assertAll(failures.stream().map(failure -> () -> {
            throw failure;
        }));
        assertTrue(refused > 0);
    }

    private static Path keep(String mutant, String name) {
        try {
            Path folder = Files.createDirectories(Path.of("target", "mutants"));
            return Files.write(folder.resolve(name), mutant.getBytes(UTF_8)).toAbsolutePath();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean accepts(Runnable reading) {
        try {
            reading.run();
            return true;
        } catch (SslException refusal) {
            return false;
        }
    }

    /** Most are generated. The examples add comments and tests. */
    private static Map<String, Map<OutputKind, String>> programs() {
        int count = Math.max(1, MUTANTS / MUTANTS_PER_ORIGINAL);
        Stream<String> generated = LongStream.iterate(SEED << 20, seed -> seed + 1)
                .mapToObj(ProgramGenerator::generate)
                .filter(files -> files.size() == 1)
                .map(files -> files.values().iterator().next());
        Stream<String> written = texts("examples", ".pika")
                .filter(text -> text.length() < LONGEST_EXAMPLE && !text.contains(".pika\""))
                .limit(count / 10);
        Map<String, Map<OutputKind, String>> programs = new LinkedHashMap<>();
        for (Iterator<String> texts = Stream.concat(written, generated).iterator(); programs.size() < count; ) {
            String text = texts.next();
            Result<Compiled> result = compile(text);
            if (!ProgramGenerator.excuses(result.diagnostics())) {
                programs.put(
                        text,
                        result.value()
                                .orElseThrow(() -> new AssertionError(text + result.diagnostics()))
                                .texts());
            }
        }
        return programs;
    }

    private static Stream<String> texts(String folder, String suffix) {
        return Project.files(folder, suffix).stream().map(file -> {
            try {
                return Files.readString(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static List<Map<OutputKind, String>> outputs() {
        return List.copyOf(PROGRAMS.get().values());
    }

    private static Result<Compiled> compile(String text) {
        return new PikaCompiler(only(text)).compile(FILE, Destination.BESIDE_SOURCES);
    }

    private static Sources only(String text) {
        Sources none = file -> {
            throw new NoSuchFileException(file.toString());
        };
        return none.with(FILE, text);
    }
}
