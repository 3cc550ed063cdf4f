import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pika.synth.Synthesis;
import org.pika.synth.Synthesiser;
import org.pika.synth.handwritten.SpecificationChecker;
import org.pika.synth.program.Procedure;
import org.pika.synth.proof.Verifier;
import org.pika.synth.search.SearchMonitor;
import org.pika.synth.search.SearchStrategy;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslSource;
import org.pika.tests.ssl.check.RunTimeCheck;

/** Prints a line for each task, separated by tabs, and a summary on standard error. */
public final class Benchmark {
    private static final int HEAPS = 50;

    private final Optional<Duration> timeout;
    private final List<Double> solved = new ArrayList<>();
    private final List<String> unchecked = new ArrayList<>();
    private final List<String> wrong = new ArrayList<>();

    private Benchmark(Duration timeout) {
        this.timeout = Optional.of(timeout);
    }

    public static void main(String[] arguments) throws IOException {
        List<String> folders = new ArrayList<>(List.of(arguments));
        int seconds = 20;
        if (folders.size() > 1
                && folders.get(0).equals("--timeout")
                && folders.get(1).matches("[1-9][0-9]{0,5}")) {
            seconds = Integer.parseInt(folders.get(1));
            folders.subList(0, 2).clear();
        }
        if (folders.isEmpty() || !folders.stream().allMatch(folder -> Files.isDirectory(Path.of(folder)))) {
            System.err.println("usage: bench/synthesis/run [--timeout SECONDS] FOLDER...");
            System.exit(2);
        }
        List<Path> tasks = new ArrayList<>();
        for (String folder : folders) {
            try (Stream<Path> files = Files.walk(Path.of(folder))) {
                files.filter(file -> file.toString().matches(".*[.](sus|syn)"))
                        .sorted()
                        .forEach(tasks::add);
            }
        }
        Benchmark benchmark = new Benchmark(Duration.ofSeconds(seconds));
        System.out.println("task\tresult\tms\tcpu ms\tprocedures\trun-time check");
        for (Path task : tasks) {
            benchmark.run(task);
        }
        benchmark.summarise(tasks.size());
        System.exit(benchmark.wrong.isEmpty() ? 0 : 1);
    }

    private void run(Path task) throws IOException {
        long start = System.nanoTime();
        long cpuStart = cpuTime();
        SslInput input = SslInput.read(task);
        Synthesis synthesis;
        try {
            synthesis = Synthesiser.synthesise(input, timeout, SearchMonitor.SILENT);
        } catch (SslException failure) {
            row(
                    task,
                    "unsolved",
                    System.nanoTime() - start,
                    cpuTime() - cpuStart,
                    0,
                    failure.problem().message());
            return;
        }
        long wall = System.nanoTime() - start;
        long cpu = cpuTime() - cpuStart;
        solved.add(wall / 1e9);
        Verifier.verify(
                input,
                new SslSource("header", synthesis.c().header()),
                new SslSource("source", synthesis.c().source()),
                new SslSource("proof", synthesis.proofText()));
        row(task, "solved", wall, cpu, synthesis.proof().derivations().size(), check(input, synthesis));
    }

    private static long cpuTime() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    private static void row(Path task, String result, long wall, long cpu, int procedures, String note) {
        System.out.printf(
                "%s\t%s\t%d\t%d\t%d\t%s%n", task, result, wall / 1_000_000, cpu / 1_000_000, procedures, note);
    }

    private String check(SslInput input, Synthesis synthesis) {
        SslFile written = input.parse(warning -> {});
        if (!SpecificationChecker.isHandWritten(written)) {
            return skip(input, "not checked: it is generated");
        }
        SslFile file = SpecificationChecker.check(input, written);
        if (!RunTimeCheck.applies(file)) {
            return skip(input, "not checked: it has a func");
        }
        Map<String, Procedure> procedures = new HashMap<>();
        try {
            standIns(input, file)
                    .forEach(each -> procedures.put(each.specification().name(), each));
        } catch (SslException failure) {
            return skip(input, "not checked: no program was found for an assumed procedure");
        }
        synthesis
                .proof()
                .procedures()
                .forEach(each -> procedures.put(each.specification().name(), each));
        List<String> notes = new ArrayList<>();
        for (Specification goal : file.specifications().values()) {
            if (goal.isGoal()) {
                RunTimeCheck.Report report =
                        RunTimeCheck.check(file, goal.name(), List.copyOf(procedures.values()), HEAPS);
                if (report.failure().isPresent()) {
                    wrong.add(input.path());
                    return "FAILED: " + report.failure().get();
                } else if (report.heaps() == 0) {
                    return skip(input, "not checked: no heap could be built");
                }
                notes.add(report.heaps() + " heaps of up to " + report.largest() + " cells");
            }
        }
        return String.join("; ", notes);
    }

    private String skip(SslInput input, String reason) {
        unchecked.add(input.path());
        return reason;
    }

    /** To run a goal that calls assumed procedures, those are synthesised too. */
    private List<Procedure> standIns(SslInput input, SslFile file) {
        Map<String, Specification> goals = new LinkedHashMap<>();
        for (Specification each : file.specifications().values()) {
            if (!each.isGoal()) {
                goals.put(
                        each.name(),
                        new Specification(
                                each.name(),
                                each.modifiers(),
                                each.parameters(),
                                each.ghosts(),
                                each.pre(),
                                each.post(),
                                true,
                                "",
                                each.location()));
            }
        }
        return goals.isEmpty()
                ? List.of()
                : SearchStrategy.derive(
                                input.path(), file.with(file.predicates(), goals), timeout, SearchMonitor.SILENT)
                        .proof()
                        .procedures();
    }

    private void summarise(int tasks) {
        solved.sort(null);
        System.err.printf("solved %d of %d%n", solved.size(), tasks);
        if (!solved.isEmpty()) {
            System.err.printf(
                    Locale.ROOT,
                    "seconds: total %.1f, median %.3f, longest %.1f%n",
                    solved.stream().mapToDouble(Double::doubleValue).sum(),
                    solved.get(solved.size() / 2),
                    solved.get(solved.size() - 1));
        }
        System.err.println("failed the run-time check: " + wrong + "; not checked: " + unchecked);
    }
}
