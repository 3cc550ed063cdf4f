package org.pika.tests.soundness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.core.Export;
import org.pika.lang.core.Form;
import org.pika.lang.core.Program;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.front.Frontend;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.Machine;
import org.pika.lang.run.machine.MachineException;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.lang.run.machine.StandIns;
import org.pika.lang.run.testing.CallOutcome;
import org.pika.lang.run.testing.Comparison;
import org.pika.lang.run.testing.Harness;
import org.pika.lang.run.testing.Oracle;
import org.pika.lang.run.testing.RandomInputs;
import org.pika.lang.run.testing.Subject;
import org.pika.lang.run.testing.Subjects;
import org.pika.lang.source.LibraryExcerpt;
import org.pika.tests.soundness.Failure.Stage;
import org.pika.tests.soundness.generator.ProgramGenerator;

/** One sample on its way through the theorem. Each step throws a {@link Failure} if it does not hold. */
final class Trial {
    private static final int INPUTS = 20;
    private static final int LAYOUT_INPUTS = 3;
    private static final long SEED = 1;

    private final Sample sample;
    private final List<GenerateDirective> exported;
    private final List<Compiled> units;
    private final Program program;
    private final RandomInputs inputs;
    private final StandIns standIns;
    private final Interchange values;
    private final Set<Feature> features;
    private final Map<String, Oracle.Verdict> verdicts = new HashMap<>();

    /** Checks and compiles the sample. */
    Trial(Sample sample) {
        this.sample = sample;
        Result<List<Compiled>> result = Subjects.compile(sample.file(), new PikaCompiler(sample.sources()));
        units = result.value().orElseThrow(() -> {
            Failure failure = refusal(isWellFormed() ? Stage.SYNTHESIS : Stage.FRONT_END, result.diagnostics());
            result.bug().ifPresent(failure::initCause);
            return failure;
        });
        exported = directives();
        program = units.get(0).translation().meaning().source();
        inputs = new RandomInputs(program);
        standIns = inputs.standIns(SEED);
        values = new Interchange(program, false);
        features = Feature.of(compiled());
    }

    private boolean isWellFormed() {
        return !Diagnostic.anyError(
                new Frontend().open(sample.file(), sample.sources()).diagnostics());
    }

    private List<GenerateDirective> directives() {
        try {
            return EcoreUtil2.getAllContentsOfType(
                    Frontend.sourceSet(sample.sources())
                            .openSparingly(sample.file(), "", new LibraryExcerpt())
                            .getContents()
                            .get(0),
                    GenerateDirective.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Set<Feature> features() {
        return features;
    }

    Compiled compiled() {
        return units.get(0);
    }

    /** The exports, and then the constructors and copiers of the layouts. */
    Subject subject() {
        return ExternHeaders.addTo(LayoutFunctions.addTo(Subjects.of(units)));
    }

    /** The machine must agree with the evaluator, on heaps that satisfy the specifications. */
    int checkWithoutC() {
        Contract contract = new Contract(program, compiled().synthesis().proof().file(), standIns);
        Machine machine = new Machine(program, EvaluationLimits.standard(), standIns);
        int compared = 0;
        for (int i = 0; i < exported.size(); i++) {
            Export export = program.exports().get(i);
            Oracle oracle = oracle(i);
            Comparison comparison = new Comparison(
                    org.pika.lang.run.testing.TestedSignature.of(export),
                    inputs,
                    arguments -> strictly(oracle.expect(arguments)),
                    arguments -> onMachine(machine, contract, export, arguments));
            compared += compared(comparison, INPUTS, Stage.MACHINE, "the machine");
        }
        return compared;
    }

    int checkC(Subject subject, Harness harness, int index, CBuild build) {
        AllocationBound bound = new AllocationBound(compiled(), standIns);
        List<Oracle> layoutOracles = LayoutFunctions.oracles(subject);
        int compared = 0;
        for (int i = 0; i < subject.entries().size(); i++) {
            int entry = i;
            Oracle oracle = i < exported.size() ? oracle(i) : layoutOracles.get(i - exported.size());
            Comparison comparison = new Comparison(subject.entries().get(i), inputs, oracle, arguments -> {
                CallOutcome outcome = harness.call(index, entry, arguments, standIns);
                return entry < exported.size() && AllocationBound.appliesTo(features)
                        ? bound.check(program.exports().get(entry), arguments, outcome)
                        : outcome;
            });
            int calls =
                    compared(comparison, i < exported.size() ? INPUTS : LAYOUT_INPUTS, build.stage(), build.toString());
            compared += i < exported.size() ? calls : 0;
        }
        return compared;
    }

    private static int compared(Comparison comparison, int count, Stage stage, String runner) {
        Comparison.Findings findings = comparison.run(count, SEED);
        findings.failure().ifPresent(failure -> {
            throw new Failure(stage, runner + "\n" + failure);
        });
        return findings.compared();
    }

    /** The machine and each build get the same inputs. Only a function is not known by its text. */
    private Oracle oracle(int index) {
        Export export = program.exports().get(index);
        Oracle evaluator = evaluator(index);
        return export.parameters().stream().anyMatch(Form.Arrow.class::isInstance)
                ? evaluator
                : arguments -> verdicts.computeIfAbsent(
                        MachineValues.showCall(export.cName(), arguments, Integer.MAX_VALUE),
                        call -> evaluator.expect(arguments));
    }

    private Oracle evaluator(int index) {
        Export export = program.exports().get(index);
        return arguments -> {
            Evaluator evaluator = new Evaluator(values.foreign(standIns));
            try {
                Object result = evaluator.call(
                        exported.get(index), values.from(arguments, Interchange.types(export.parameters())));
                Optional<MachineValue> value = Optional.of(result)
                        .filter(candidate -> !Interchange.holdsTrap(candidate))
                        .map(candidate -> values.to(candidate, export.result().type()));
                return new Oracle.Expected(value, evaluator.hasTrapped());
            } catch (Evaluator.TooLarge e) {
                return new Oracle.Unknown("take too long");
            }
        };
    }

    /** The machine leaves nothing uncomputed. */
    private static Oracle.Verdict strictly(Oracle.Verdict verdict) {
        return verdict instanceof Oracle.Expected expected && expected.mayTrap()
                ? new Oracle.Expected(Optional.empty(), true)
                : verdict;
    }

    private static CallOutcome onMachine(
            Machine machine, Contract contract, Export export, List<MachineValue> arguments) {
        try {
            MachineValue result = machine.call(export, arguments);
            contract.require(export, arguments, result);
            return new CallOutcome.Returned(result, 0);
        } catch (MachineException stop) {
            return stop.reason().isTrap()
                    ? new CallOutcome.Trapped("machine: " + stop.getMessage())
                    : new CallOutcome.Faulted(stop.getMessage());
        } catch (SslModel.Unsatisfied e) {
            throw new Failure(
                    Stage.POSTCONDITION,
                    MachineValues.showCall(export.cName(), arguments, 200) + "\n" + e.getMessage());
        }
    }

    private Failure refusal(Stage stage, List<Diagnostic> diagnostics) {
        return new Failure(ProgramGenerator.excuses(diagnostics) ? Stage.EXCUSED : stage, errors(diagnostics));
    }

    private String errors(List<Diagnostic> diagnostics) {
        DiagnosticRenderer renderer = new DiagnosticRenderer(sample.sources(), false);
        return diagnostics.stream()
                .filter(Diagnostic::isError)
                .map(renderer::render)
                .collect(Collectors.joining());
    }
}
