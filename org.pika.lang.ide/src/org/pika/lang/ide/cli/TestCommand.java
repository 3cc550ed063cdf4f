package org.pika.lang.ide.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pika.lang.core.Expr;
import org.pika.lang.run.testing.CCompiler;
import org.pika.lang.run.testing.TestOptions;
import org.pika.lang.run.testing.TestResult;
import org.pika.lang.run.testing.TestRunner;
import org.pika.lang.source.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "test", description = "Run the %%tests, and compare the compiled C with the abstract machine.")
final class TestCommand extends Subcommand {
    @Mixin
    private SourceArguments arguments;

    @Option(
            names = "--inputs",
            paramLabel = "N",
            description = "Random inputs for each export (${DEFAULT-VALUE}). With 0, no C is compiled.")
    private int inputs = TestOptions.USUAL_INPUTS;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the random inputs (${DEFAULT-VALUE}).")
    private long seed = TestOptions.USUAL_SEED;

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "Fail a %%test after this many steps (${DEFAULT-VALUE}).")
    private long steps = TestOptions.USUAL_STEPS;

    @Mixin
    private StandInOption standIns;

    private final List<TestResult> results = new ArrayList<>();

    @Override
    void run(TerminalReporter reporter) {
        if (inputs < 0 || steps < 1) {
            throw wrongCall(inputs < 0 ? "`--inputs` cannot be negative" : "`--steps` must be at least 1");
        }
        for (Path file : arguments.find(reporter)) {
            standIns.load(file, reporter).ifPresent(definitions -> test(file, definitions, reporter));
        }
        standIns.reportUnused(reporter);
        if (!results.isEmpty() || reporter.status() == ExitStatus.SUCCESS) {
            out().println(TestRunner.summary(results));
        }
        if (results.stream().anyMatch(result -> result.status() == TestResult.Status.FAILED)) {
            reporter.raise(ExitStatus.WRONG_INPUT);
        }
    }

    private void test(Path file, Map<String, Expr> definitions, TerminalReporter reporter) {
        TestOptions options = new TestOptions(inputs, seed, steps, definitions, CCompiler.candidates(), () -> false);
        reporter.report(new TestRunner(Sources.disk(), options).run(file, result -> {
            results.add(result);
            out().append(result.text()).flush();
        }));
    }
}
