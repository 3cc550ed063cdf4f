package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.KnownRanges;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.ownership.Exit;
import org.pika.lang.ownership.Head;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Target;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Width;

/**
 * Drops each test of a width that cannot fail. A parameter is known to fit if all calls pass what does, so that
 * {@code balance left key right} stores the key that {@code insert} has read without testing it again. Each parameter is
 * first supposed to fit every width, and loses one whenever a call shows otherwise.
 */
final class NeedlessTests {
    private final Set<Width> tested = EnumSet.noneOf(Width.class);

    /** For each procedure that only this file calls, the widths that each of its parameters fits. */
    private final Map<String, List<Set<Width>>> fitting = new HashMap<>();

    private final Set<String> stale = new LinkedHashSet<>();

    private NeedlessTests() {}

    static List<OwnedProcedure> drop(List<OwnedProcedure> procedures) {
        NeedlessTests pass = new NeedlessTests();
        procedures.forEach(each -> each.body()
                .ifPresent(body -> body.forEachStep(step -> {
                    if (step instanceof Step.Fit fit) {
                        pass.tested.add(fit.place().width());
                    }
                })));
        if (pass.tested.isEmpty()) {
            return procedures;
        }
        Map<String, OwnedProcedure> given = new LinkedHashMap<>();
        procedures.forEach(each -> given.put(each.signature().name(), each));
        procedures.forEach(pass::suppose);
        Map<String, OwnedProcedure> pruned = new LinkedHashMap<>(given);
        while (!pass.stale.isEmpty()) {
            String name = pass.stale.iterator().next();
            pass.stale.remove(name);
            pruned.put(name, pass.prune(given.get(name)));
        }
        return List.copyOf(pruned.values());
    }

    private void suppose(OwnedProcedure procedure) {
        ProcedureSignature signature = procedure.signature();
        if (procedure.body().isPresent()) {
            stale.add(signature.name());
        }
        if (procedure.body().isPresent() && !signature.isExport()) {
            fitting.put(
                    signature.name(),
                    signature.forms().parameters().stream()
                            .<Set<Width>>map(form -> form.type() == Type.Scalar.INT
                                    ? EnumSet.copyOf(tested)
                                    : EnumSet.noneOf(Width.class))
                            .toList());
        }
    }

    private OwnedProcedure prune(OwnedProcedure procedure) {
        List<OwnedProcedure.Bound> bounds = new ArrayList<>();
        KnownRanges known = KnownRanges.NONE;
        List<Set<Width>> widths = fitting.get(procedure.signature().name());
        for (int i = 0; i < procedure.head().arguments().size(); i++) {
            Head.Argument argument = procedure.head().arguments().get(i);
            known = known.with(argument.variable(), argument.form().width());
            for (Width width : widths == null ? Set.<Width>of() : widths.get(i)) {
                if (!known.fits(argument.variable(), width)) {
                    bounds.add(new OwnedProcedure.Bound(argument.variable(), width));
                    known = known.with(argument.variable(), width);
                }
            }
        }
        return procedure.with(prune(procedure.body().orElseThrow(), known), bounds);
    }

    private Sequence prune(Sequence sequence, KnownRanges before) {
        KnownRanges known = before;
        List<Step> steps = new ArrayList<>();
        for (Step step : sequence.steps()) {
            if (!(step instanceof Step.Fit fit
                    && known.fits(fit.value(), fit.place().width()))) {
                steps.add(step);
                known = after(step, known);
            }
        }
        return new Sequence(List.copyOf(steps), prune(sequence.exit(), known));
    }

    private KnownRanges after(Step step, KnownRanges known) {
        if (step instanceof Step.Fit fit) {
            return known.with(fit.value(), fit.place().width());
        } else if (step instanceof Step.Compute compute) {
            return known.naming(compute.variable(), compute.value());
        } else if (step instanceof Step.Call call) {
            List<Set<Width>> widths = fitting.getOrDefault(call.callee().name(), List.of());
            for (int i = 0; i < widths.size(); i++) {
                Value passed = call.operands().get(i).word();
                if (widths.get(i).removeIf(width -> !known.fits(passed, width))) {
                    stale.add(call.callee().name());
                }
            }
            return call.target() instanceof Target.Fresh fresh
                    ? known.with(
                            fresh.variable(), call.callee().forms().result().width())
                    : known;
        }
        return known;
    }

    private Exit prune(Exit exit, KnownRanges known) {
        if (exit instanceof Exit.If test) {
            return new Exit.If(
                    test.condition(),
                    prune(test.yes(), known.after(test.condition(), true)),
                    prune(test.no(), known.after(test.condition(), false)));
        }
        if (!(exit instanceof Exit.Match match)) {
            return exit;
        }
        List<Exit.Arm> arms = new ArrayList<>();
        for (Exit.Arm arm : match.arms()) {
            KnownRanges inside = known;
            for (int i = 0; i < arm.fields().size(); i++) {
                Slot.Field field =
                        match.layout().variant(arm.constructor()).fields().get(i);
                inside = field.needsTest() ? inside.with(arm.fields().get(i), field.width()) : inside;
            }
            arms.add(new Exit.Arm(arm.constructor(), arm.fields(), prune(arm.body(), inside)));
        }
        return new Exit.Match(
                match.layout(), match.subject(), arms, match.otherwise().map(otherwise -> prune(otherwise, known)));
    }
}
