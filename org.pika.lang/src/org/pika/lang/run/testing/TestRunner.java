package org.pika.lang.run.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.pika.lang.build.Checked;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.core.Expectation;
import org.pika.lang.core.Program;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.Machine;
import org.pika.lang.run.machine.MachineException;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.lang.run.machine.StandIns;
import org.pika.lang.run.testing.TestResult.Status;
import org.pika.lang.source.Sources;

/** Tests a file: its {@code %test}s on the abstract machine, then its exports in C. It writes nothing beside the file. */
public record TestRunner(Sources sources, TestOptions options) {
    private static final int SHOWN_LENGTH = 400;

    /**
     * Hands each result to the listener as it comes, and gives them all unless the file has an error.
     *
     * @throws CancellationException once the options say so
     */
    public Result<List<TestResult>> run(Path file, Consumer<TestResult> listener) {
        PikaCompiler compiler = new PikaCompiler(sources, options.cancelled());
        Result<Checked> checked = compiler.check(file);
        if (checked.value().isEmpty()) {
            return new Result<>(checked.diagnostics(), Optional.empty(), checked.bug());
        }
        List<TestResult> results = new ArrayList<>();
        Consumer<TestResult> report = listener.andThen(results::add);
        Program program = checked.value().get().program();
        EvaluationLimits limits =
                EvaluationLimits.standard().withSteps(options.steps()).cancelledBy(options.cancelled());
        Machine machine = new Machine(program, limits, StandIns.of(program, options.standIns(), limits));
        program.tests().forEach(test -> report.accept(check(test, machine)));
        if (options.inputs() > 0 && !program.exports().isEmpty()) {
            Result<List<Compiled>> units = Subjects.compile(file, compiler);
            if (units.value().isEmpty()) {
                return new Result<>(units.diagnostics(), Optional.empty(), units.bug());
            }
            new ExportTests(Subjects.of(units.value().get()), options).run(report);
        }
        return new Result<>(checked.diagnostics(), Optional.of(List.copyOf(results)), Optional.empty());
    }

    /** As in {@code 7 passed, 1 failed}. */
    public static String summary(List<TestResult> results) {
        if (results.isEmpty()) {
            return "nothing to test: there is no %test and no %generate";
        }
        long skipped = count(results, Status.SKIPPED);
        return count(results, Status.PASSED) + " passed, " + count(results, Status.FAILED) + " failed"
                + (skipped == 0 ? "" : ", " + skipped + " skipped");
    }

    private static long count(List<TestResult> results, Status status) {
        return results.stream().filter(result -> result.status() == status).count();
    }

    private static TestResult check(Expectation test, Machine machine) {
        try {
            MachineValue actual = machine.evaluate(test.actual());
            MachineValue expected = machine.evaluate(test.expected());
            if (MachineValues.equal(actual, expected)) {
                return new TestResult(Status.PASSED, test.position(), "%test", "", "");
            }
            String detail = "expected " + MachineValues.show(expected, SHOWN_LENGTH) + "\nfound    "
                    + MachineValues.show(actual, SHOWN_LENGTH);
            return new TestResult(Status.FAILED, test.position(), "%test", "", detail);
        } catch (MachineException stop) {
            if (stop.reason() == MachineException.Reason.CANCELLED) {
                throw new CancellationException();
            }
            if (stop.reason() == MachineException.Reason.FOREIGN_CALL) {
                return new TestResult(
                        Status.SKIPPED,
                        test.position(),
                        "%test",
                        stop.getMessage(),
                        stop.diagnostic().advice());
            }
            String cause = stop.getMessage() + " at " + stop.position().fileAndLine();
            return new TestResult(Status.FAILED, test.position(), "%test", cause, "");
        }
    }
}
