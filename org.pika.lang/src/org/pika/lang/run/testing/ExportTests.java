package org.pika.lang.run.testing;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.pika.lang.core.Export;
import org.pika.lang.core.Form;
import org.pika.lang.core.Program;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.Machine;
import org.pika.lang.run.machine.MachineException;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.StandIns;
import org.pika.lang.run.testing.TestResult.Status;

/** Compares each export of a compiled program with the abstract machine. */
public final class ExportTests {
    /** An input that needs more is left out, so that random arguments cannot make a test slow. */
    private static final EvaluationLimits PER_INPUT =
            EvaluationLimits.standard().withSteps(500_000).withSpace(20_000);

    private final Subject subject;
    private final TestOptions options;
    private final RandomInputs inputs;
    private final Machine machine;

    /** The subject's entries are its program's exports. */
    public ExportTests(Subject subject, TestOptions options) {
        Program program = subject.program();
        this.subject = subject;
        this.options = options;
        this.inputs = new RandomInputs(program);
        StandIns standIns = StandIns.of(program, options.standIns(), PER_INPUT).orElse(inputs.standIns(options.seed()));
        this.machine = new Machine(program, PER_INPUT, standIns);
    }

    public void run(Consumer<TestResult> report) {
        List<Export> exports = subject.program().exports();
        Optional<CCompiler> compiler = CCompiler.find(options.compilers());
        if (compiler.isEmpty()) {
            String tried = "no C compiler works (tried " + String.join(", ", options.compilers()) + ")";
            String advice = "install gcc or clang, or name a compiler in the environment variable CC";
            report.accept(new TestResult(Status.SKIPPED, exports.get(0).position(), "all exports", tried, advice));
            return;
        }
        try (Harness harness = Harness.build(List.of(subject), compiler.get())) {
            for (int i = 0; i < exports.size(); i++) {
                report.accept(judge(exports.get(i), compare(harness, i), compiler.get()));
            }
        } catch (CCompiler.Refusal refusal) {
            String summary = "the C compiler refuses the generated code";
            report.accept(new TestResult(
                    Status.FAILED, exports.get(0).position(), "all exports", summary, refusal.getMessage()));
        }
    }

    private Comparison.Findings compare(Harness harness, int index) {
        Export export = subject.program().exports().get(index);
        Comparison comparison = new Comparison(
                TestedSignature.of(export),
                inputs,
                arguments -> expect(export, arguments),
                arguments -> harness.call(0, index, arguments, machine.standIns()));
        return comparison.run(options.inputs(), options.seed());
    }

    private Oracle.Verdict expect(Export export, List<MachineValue> arguments) {
        if (options.cancelled().getAsBoolean()) {
            throw new CancellationException();
        }
        try {
            return new Oracle.Expected(Optional.of(machine.call(export, arguments)), false);
        } catch (MachineException stop) {
            if (stop.reason() == MachineException.Reason.DOES_NOT_FIT && hasResult(export, arguments)) {
                return new Oracle.Expected(Optional.empty(), true);
            }
            // C may leave an unused value uncomputed, so after a trap on the machine it may do anything.
            return new Oracle.Unknown(
                    switch (stop.reason()) {
                        case DIVISION_BY_ZERO, NO_MATCH, TRAP, DOES_NOT_FIT -> "trap";
                        case FOREIGN_CALL -> "need a stand-in";
                        case OUT_OF_STEPS, OUT_OF_MEMORY, CANCELLED -> "take too long";
                    });
        }
    }

    /** Whether there is one until it goes into the export's layout. C cannot leave that uncomputed. */
    private boolean hasResult(Export export, List<MachineValue> arguments) {
        try {
            machine.call(
                    new Export(
                            export.cName(),
                            export.function(),
                            export.parameters(),
                            new Form.Plain(export.result().type()),
                            export.position()),
                    arguments);
            return true;
        } catch (MachineException stop) {
            return false;
        }
    }

    private TestResult judge(Export export, Comparison.Findings findings, CCompiler compiler) {
        if (findings.failure().isPresent()) {
            String summary = "the C differs from the abstract machine (seed " + options.seed() + ")";
            return new TestResult(
                    Status.FAILED,
                    export.position(),
                    export.cName(),
                    summary,
                    findings.failure().get());
        }
        String left = findings.left().entrySet().stream()
                .map(reason -> "left out " + reason.getValue().count() + " that " + reason.getKey() + ", such as `"
                        + reason.getValue().example() + "`")
                .collect(Collectors.joining("\n"));
        if (findings.compared() == 0) {
            return new TestResult(
                    Status.SKIPPED, export.position(), export.cName(), "no input could be compared", left);
        }
        String summary = findings.compared()
                + (findings.compared() == 1 ? " input" : " inputs")
                + (compiler.sanitizes() ? "" : ", without sanitizers");
        return new TestResult(Status.PASSED, export.position(), export.cName(), summary, left);
    }
}
