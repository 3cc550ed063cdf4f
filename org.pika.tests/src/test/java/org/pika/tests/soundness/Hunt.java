package org.pika.tests.soundness;

import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Checks the {@link Theorem} on a long range of seeds, under gcc and clang, and goes on after a failure. Its folder has
 * a tally for each finished batch, so a hunt that was stopped resumes. Only
 * its name runs it: see docs/testing.md.
 */
class Hunt {
    private static final long FIRST = Long.getLong("pika.seed", 0);
    private static final long COUNT = Long.getLong("pika.programs", 1_000);
    private static final int BATCH = 25;
    private static final int THREADS =
            Integer.getInteger("pika.threads", Runtime.getRuntime().availableProcessors());
    /** Optimising doubles the time of a C compiler, so only some batches of each round have it. */
    private static final int ROUND = 16;

    private final Path folder = Path.of(System.getProperty("pika.hunt", "target/hunt"));

    /** The range is widened to whole batches. */
    @Test
    void search() throws IOException, InterruptedException {
        Files.createDirectories(tallies());
        AtomicLong next = new AtomicLong(FIRST / BATCH);
        Runnable work = () -> LongStream.generate(next::getAndIncrement)
                .takeWhile(batch -> batch * BATCH < FIRST + COUNT)
                .filter(batch -> !Files.exists(tallyOf(batch)))
                .forEach(this::check);
        List<Thread> threads =
                Stream.generate(() -> new Thread(work)).limit(THREADS).toList();
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        System.out.print(tally());
        assertFalse(Files.exists(failures()), "see " + failures().toAbsolutePath());
    }

    private Tally tally() throws IOException {
        Tally tally = new Tally();
        try (Stream<Path> files = Files.list(tallies())) {
            for (Path file : files.toList()) {
                tally.addText(Files.readString(file));
            }
        }
        return tally;
    }

    private void check(long batch) {
        Theorem theorem = new Theorem(builds(batch).stream().map(CBuild::terse).toList());
        Map<Sample, Failure> failures = theorem.check(LongStream.range(batch * BATCH, (batch + 1) * BATCH)
                .mapToObj(Hunt::sample)
                .toList());
        try {
            for (Map.Entry<Sample, Failure> failed : failures.entrySet()) {
                if (failed.getValue().stage() != Failure.Stage.EXCUSED) {
                    keep(failed.getKey(), failed.getValue());
                }
            }
            Path whole = Files.writeString(
                    folder.resolve(batch + ".tmp"), theorem.tally().toString());
            Files.move(whole, tallyOf(batch), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void keep(Sample sample, Failure failure) throws IOException {
        Path failures = Files.createDirectories(failures());
        for (Map.Entry<String, String> file : sample.files().entrySet()) {
            Files.writeString(failures.resolve(file.getKey()), file.getValue());
        }
        Path account = failures.resolve(sample.file().getFileName().toString().replace(".pika", ".txt"));
        Files.writeString(account, Throwables.getStackTraceAsString(failure));
        System.out.println(failure.stage() + " " + account);
    }

    /** Fails with a smaller program, if that of the first seed fails. */
    @Test
    void shrink() {
        Sample sample = sample(FIRST);
        for (CBuild build : builds(FIRST / BATCH)) {
            Theorem theorem = new Theorem(List.of(build));
            Failure failure = theorem.check(List.of(sample)).get(sample);
            if (failure != null) {
                throw theorem.smallest(sample, failure);
            }
        }
    }

    /** Every other one mixes kinds of layout, and the rest have any scheme. */
    private static Sample sample(long seed) {
        return Sample.variants(seed, 2).get((int) (seed % 2));
    }

    private static List<CBuild> builds(long batch) {
        String first = batch % 2 == 0 ? "gcc" : "clang";
        String second = batch % 2 == 0 ? "clang" : "gcc";
        long turn = batch % ROUND / 2;
        List<CBuild> builds = new ArrayList<>(List.of(
                CBuild.sanitized(first, turn == 0 ? "-O2" : "-O0", CBuild.LITTLE_STACK),
                turn == 1 ? CBuild.sanitized(second, "-O0", "-DPIKA_ATOMIC") : CBuild.sanitized(second, "-O0")));
        if (turn == 2) {
            builds.add(CBuild.withRealAllocators(first));
        }
        return builds;
    }

    private Path failures() {
        return folder.resolve("failures");
    }

    private Path tallies() {
        return folder.resolve("tallies");
    }

    private Path tallyOf(long batch) {
        return tallies().resolve(batch * BATCH + ".txt");
    }
}
