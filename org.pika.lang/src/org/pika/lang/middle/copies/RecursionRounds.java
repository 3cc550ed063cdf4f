package org.pika.lang.middle.copies;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Translation;
import org.pika.synth.graph.Components;

/** The procedures that come of the user's functions, and which of their steps run on each round of a recursion. */
final class RecursionRounds {
    private final Program program;
    private final Map<String, OwnedProcedure> procedures = new LinkedHashMap<>();
    private final Map<String, List<Step.Call>> calls = new HashMap<>();
    private final Components<String> groups;
    private final Map<Step, String> repeatedSteps = new IdentityHashMap<>();
    private final Map<String, String> repeatedProcedures = new HashMap<>();
    private final Map<String, Position> places = new HashMap<>();

    RecursionRounds(Translation translation) {
        this.program = translation.program();
        translation.procedures().stream()
                .filter(procedure -> isTheUsers(procedure.signature()))
                .forEach(this::add);
        this.groups = new Components<>(procedures.keySet(), name -> calls.get(name).stream()
                .map(call -> call.callee().name())
                .toList());
        procedures.values().forEach(each -> markSteps(each, each.body().orElseThrow(), 0));
        procedures.keySet().forEach(name -> calls.get(name)
                .forEach(call -> at(call).ifPresent(recursion -> markCallee(call, recursion))));
        program.exports().forEach(export -> locate(export.cName(), export.position()));
    }

    private static boolean isTheUsers(ProcedureSignature signature) {
        return signature.role() == ProcedureSignature.Role.ROUTINE
                || signature.role() == ProcedureSignature.Role.WRAPPER;
    }

    private void add(OwnedProcedure procedure) {
        List<Step.Call> made = new ArrayList<>();
        procedure.body().orElseThrow().forEachStep(step -> {
            if (step instanceof Step.Call call && isTheUsers(call.callee())) {
                made.add(call);
            }
        });
        procedures.put(procedure.signature().name(), procedure);
        calls.put(procedure.signature().name(), made);
    }

    /** The recursive groups, callees first. */
    List<List<OwnedProcedure>> groups() {
        return groups.calleesFirst().stream()
                .map(group -> group.stream().map(procedures::get).toList())
                .toList();
    }

    /** The function whose recursion repeats the step within one call of its procedure. A base case runs once. */
    Optional<String> at(Step step) {
        return Optional.ofNullable(repeatedSteps.get(step));
    }

    /** The function whose recursion calls the procedure afresh on each round. */
    Optional<String> around(OwnedProcedure procedure) {
        return Optional.ofNullable(repeatedProcedures.get(procedure.signature().name()));
    }

    /** The procedure's function if that is in the file, or else a call or an export there that leads to it. */
    Position placeOf(OwnedProcedure procedure) {
        return places.get(procedure.signature().name());
    }

    /** A step is repeated if some path through it has a recursive call other than itself. Gives the most on a path. */
    private int markSteps(OwnedProcedure procedure, Sequence body, int callsBefore) {
        int calls = callsBefore
                + body.steps().stream()
                        .mapToInt(step -> recursiveCalls(procedure, step))
                        .sum();
        int most = calls;
        for (Sequence branch : body.exit().next()) {
            most = Math.max(most, markSteps(procedure, branch, calls));
        }
        for (Step step : body.steps()) {
            if (most > recursiveCalls(procedure, step)) {
                repeatedSteps.put(step, procedure.origin().function());
            }
        }
        return most;
    }

    private int recursiveCalls(OwnedProcedure procedure, Step step) {
        return step instanceof Step.Call call
                        && groups.together(
                                procedure.signature().name(), call.callee().name())
                ? 1
                : 0;
    }

    private void markCallee(Step.Call call, String recursion) {
        if (repeatedProcedures.putIfAbsent(call.callee().name(), recursion) == null) {
            calls.get(call.callee().name()).forEach(inner -> markCallee(inner, recursion));
        }
    }

    private void locate(String name, Position caller) {
        Position origin = procedures.get(name).origin().position();
        Position place = program.declares(origin) ? origin : caller;
        if (places.putIfAbsent(name, place) == null) {
            calls.get(name)
                    .forEach(call ->
                            locate(call.callee().name(), program.declares(call.position()) ? call.position() : place));
        }
    }
}
