import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.Destination;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.stack.DeepStack;

/** Times the compiler from a cold start, in a warm JVM, and as programs grow. Each figure is a median. */
final class CompilerBenchmark {
    private static final int COLD_RUNS = 7;
    private static final int WARM_RUNS = 100;
    private static final int SCALING_RUNS = 3;
    private static final int MANY = 2000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private record Sample(double milliseconds, double allocatedMegabytes, double outputKilobytes, int exports) {}

    private final Path root;
    private final Path work;
    private final Path tasks;

    private CompilerBenchmark(Path root, Path work) {
        this.root = root;
        this.work = work;
        tasks = root.resolve("bench/compiler/tasks.pika");
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Locale.setDefault(Locale.ROOT);
        CompilerBenchmark benchmark = new CompilerBenchmark(Path.of(arguments[0]), Path.of(arguments[1]));
        List<String> parts = List.of(arguments).subList(2, arguments.length);
        for (String part : parts.isEmpty() ? List.of("cold", "warm", "scaling", "latency") : parts) {
            switch (part) {
                case "cold" -> benchmark.cold();
                case "warm" -> benchmark.warm();
                case "scaling" -> scaling();
                case "latency" -> Latency.measure(benchmark.root.resolve("pika"), benchmark.work);
                default -> throw new IllegalArgumentException(part + " is not cold, warm, scaling or latency");
            }
        }
    }

    private void cold() throws IOException, InterruptedException {
        Path one = Files.writeString(work.resolve("one.pika"), Family.FUNCTIONS.program(1));
        Path many = Files.writeString(work.resolve("many.pika"), Family.FUNCTIONS.program(MANY));
        List<double[]> runs = new ArrayList<>();
        for (int run = 0; run < COLD_RUNS; run++) {
            runs.add(new double[] {launch(tasks), launch(one), launch(many)});
        }
        head("a cold `pika build` of", "s");
        System.out.printf("| `%s` | %.2f |%n", root.relativize(tasks), median(runs, run -> run[0]));
        System.out.printf("| 1 function | %.2f |%n", median(runs, run -> run[1]));
        System.out.printf("| %,d functions | %.2f |%n", MANY, median(runs, run -> run[2]));
    }

    /** Starts a table in Markdown, as docs/performance.md shows it. */
    static void head(String... columns) {
        System.out.printf("%n| %s |%n|%s%n", String.join(" | ", columns), " --- |".repeat(columns.length));
    }

    private double launch(Path source) throws IOException, InterruptedException {
        Path out = Files.createTempDirectory(work, "out");
        long start = System.nanoTime();
        Process pika = new ProcessBuilder(
                        root.resolve("pika").toString(), "build", source.toString(), "-o", out.toString())
                .inheritIO()
                .start();
        if (pika.waitFor() != 0) {
            throw new IllegalStateException(source + " did not build");
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private void warm() throws IOException {
        String text = Files.readString(tasks);
        compile(text, WARM_RUNS);
        List<Sample> samples = compile(text, WARM_RUNS);
        double milliseconds = median(samples, Sample::milliseconds);
        head("a warm compilation of", "ms for each function");
        System.out.printf(
                "| `%s` | %.1f |%n",
                root.relativize(tasks), milliseconds / samples.get(0).exports());
    }

    private static void scaling() {
        head("what grows", "to", "warm, ms", "allocated, MB", "output, kB");
        for (Family family : Family.values()) {
            compile(family.program(MANY / 8), 2 * SCALING_RUNS);
            for (int size = MANY / 4; size <= MANY; size *= 2) {
                List<Sample> samples = compile(family.program(size), SCALING_RUNS);
                System.out.printf(
                        "| %s | %,d | %,.0f | %,.0f | %,.0f |%n",
                        family.name().toLowerCase(Locale.ROOT),
                        size,
                        median(samples, Sample::milliseconds),
                        median(samples, Sample::allocatedMegabytes),
                        median(samples, Sample::outputKilobytes));
            }
        }
    }

    private static List<Sample> compile(String text, int runs) {
        return DeepStack.call(
                () -> Stream.generate(() -> compile(text)).limit(runs).toList());
    }

    private static Sample compile(String text) {
        long allocated = THREADS.getCurrentThreadAllocatedBytes();
        long start = THREADS.getCurrentThreadCpuTime();
        Result<Compiled> result =
                new PikaCompiler(file -> text).compile(Path.of("timed.pika"), Destination.BESIDE_SOURCES);
        double milliseconds = (THREADS.getCurrentThreadCpuTime() - start) / 1e6;
        Compiled compiled = result.value()
                .orElseThrow(
                        () -> new IllegalStateException(result.diagnostics().toString()));
        return new Sample(
                milliseconds,
                (THREADS.getCurrentThreadAllocatedBytes() - allocated) / 1e6,
                compiled.texts().values().stream().mapToInt(String::length).sum() / 1e3,
                compiled.program().exports().size());
    }

    private static <T> double median(List<T> samples, ToDoubleFunction<T> figure) {
        List<T> sorted =
                samples.stream().sorted(Comparator.comparingDouble(figure)).toList();
        return figure.applyAsDouble(sorted.get(sorted.size() / 2));
    }
}
