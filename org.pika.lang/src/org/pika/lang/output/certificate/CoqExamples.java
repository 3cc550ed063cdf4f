package org.pika.lang.output.certificate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Expectation;
import org.pika.lang.core.Export;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Program;
import org.pika.lang.errors.CompileException;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.passes.Translator;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.Machine;
import org.pika.lang.run.machine.MachineException;
import org.pika.lang.run.machine.MachineValues;
import org.pika.lang.run.machine.StandIns;

/** Turns each {@code %test} into two functions without parameters, which Coq then evaluates. */
final class CoqExamples {
    /** Keeps both the build and Coq quick. The limits are fixed, so that the text depends on the source alone. */
    private static final EvaluationLimits LIMITS = new EvaluationLimits(100_000, 100_000, () -> false);

    private final FlatProgram meaning;
    private final Program source;

    /** A test, and the keys of its two sides, or else why the certificate leaves it out. */
    record Example(int line, String actual, String expected, Optional<String> obstacle) {}

    CoqExamples(FlatProgram meaning) {
        this.meaning = meaning;
        this.source = meaning.source();
    }

    /** The examples, whose functions it adds. */
    List<Example> addTo(CoqFunctions functions) {
        List<Example> examples = new ArrayList<>();
        Map<String, Expr> sides = new LinkedHashMap<>();
        for (Expectation test : source.tests()) {
            String name = "test " + (examples.size() + 1);
            Example example = new Example(test.position().line(), name, name + " expected", obstacle(test));
            examples.add(example);
            if (example.obstacle.isEmpty()) {
                sides.put(example.actual, test.actual());
                sides.put(example.expected, test.expected());
            }
        }
        try {
            addReached(Translator.meaning(exporting(sides)), functions);
        } catch (CompileException endless) {
            examples.replaceAll(each -> new Example(
                    each.line,
                    each.actual,
                    each.expected,
                    each.obstacle.or(() -> Optional.of("the tests cannot be specialised"))));
        }
        return examples;
    }

    private Optional<String> obstacle(Expectation test) {
        Machine machine = new Machine(source, LIMITS, StandIns.NONE);
        try {
            return MachineValues.equal(machine.evaluate(test.actual()), machine.evaluate(test.expected()))
                    ? Optional.empty()
                    : Optional.of("it fails");
        } catch (MachineException stop) {
            return Optional.of(
                    switch (stop.reason()) {
                        case FOREIGN_CALL -> "it calls a function that is supplied in C";
                        case DIVISION_BY_ZERO, NO_MATCH -> "it traps";
                        default -> "it takes more than " + LIMITS.steps() + " steps";
                    });
        }
    }

    private Program exporting(Map<String, Expr> sides) {
        Map<String, Function> functions = new LinkedHashMap<>(source.functions());
        List<Export> exports = new ArrayList<>();
        sides.forEach((name, side) -> {
            Form result = new Form.Plain(side.type());
            Function.Guarded body = new Function.Guarded(new Expr.BoolValue(true, side.position()), side);
            Function.Equation equation = new Function.Equation(List.of(), List.of(body), side.position());
            functions.put(name, new Function(name, List.of(), result, List.of(equation), "", side.position()));
            exports.add(new Export(name, name, List.of(), result, side.position()));
        });
        return new Program(
                source.file(),
                source.imports(),
                source.types(),
                source.families(),
                source.layouts(),
                source.typeNames(),
                functions,
                source.visibleLayouts(),
                exports,
                source.importedCNames(),
                List.of());
    }

    /** Where a test calls a function that the theorems speak of, it gets that very function. */
    private void addReached(FlatProgram tests, CoqFunctions functions) {
        Deque<String> pending = new ArrayDeque<>();
        tests.entries().forEach(entry -> pending.add(entry.routine()));
        Set<String> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Routine routine = tests.routines().get(pending.remove());
            if (routine != null
                    && seen.add(routine.name())
                    && !meaning.routines().containsKey(key(routine.name()))) {
                functions.add(key(routine.name()), routine, tests, this::key);
                pending.addAll(routine.body().callees());
            }
        }
    }

    /** Specialisations are numbered in each program on its own, so an equal name says nothing of them. */
    private String key(String routine) {
        return meaning.routines().containsKey(routine) && !source.functions().containsKey(routine)
                ? "test " + routine
                : routine;
    }
}
