package org.pika.lang.middle.copies;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.middle.flat.Containment;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.Exit;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Head;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.synth.ssl.ArrayOperation;

/** Where the data values of one procedure come from. */
final class ValueSources {
    private final List<Head.Argument> arguments;
    private final Containment containment = new Containment();
    private final Set<Variable> constructed = new HashSet<>();
    private final Set<Variable> fields = new HashSet<>();
    private final List<Step.Call> itemReads = new ArrayList<>();
    private final Set<Variable> borrowed = new HashSet<>();
    private final Map<Variable, Set<Variable>> overlaps = new HashMap<>();

    ValueSources(OwnedProcedure procedure) {
        this.arguments = procedure.head().arguments();
        collect(procedure.body().orElseThrow());
        arguments.stream()
                .filter(argument -> argument.variable().isData() && !ProcedureSignature.consumes(argument.form()))
                .forEach(argument ->
                        borrowed.addAll(containment.within(argument.variable().variable())));
        // Each round is taken to read another item, so copying one is not copying its array.
        for (Step.Call read : itemReads) {
            if (variable(read.operands().get(1).ghost())
                    .filter(borrowed::contains)
                    .isPresent()) {
                variable(read.outcome()).ifPresent(item -> borrowed.addAll(containment.within(item)));
            }
        }
    }

    /** The data variable that a ghost is, if it is one. */
    static Optional<Variable> variable(Ghost ghost) {
        return ghost instanceof Ghost.Of of && of.value() instanceof Value.Use use && use.isData()
                ? Optional.of(use.variable())
                : Optional.empty();
    }

    private void collect(Sequence body) {
        for (Step step : body.steps()) {
            if (step instanceof Step.Call call
                    && call.callee()
                            .primitive()
                            .filter(it -> it.operation() == ArrayOperation.AT)
                            .isPresent()) {
                itemReads.add(call);
            } else if (step instanceof Step.Describe built) {
                constructed.add(built.variable().variable());
                containment.add(
                        built.variable().variable(),
                        built.fields().stream()
                                .flatMap(field -> variable(field).stream())
                                .toList());
            }
        }
        if (body.exit() instanceof Exit.Match match) {
            for (Exit.Arm arm : match.arms()) {
                List<Variable> parts = Value.dataIn(List.copyOf(arm.fields()));
                fields.addAll(parts);
                variable(match.subject().ghost()).ifPresent(whole -> containment.add(whole, parts));
            }
        }
        body.exit().next().forEach(this::collect);
    }

    Set<Variable> overlapping(Variable value) {
        return overlaps.computeIfAbsent(value, containment::overlapping);
    }

    boolean isField(Variable value) {
        return fields.contains(value);
    }

    /** The indices of the read-only arguments that have memory in common with the value. */
    List<Integer> lenders(Variable value) {
        List<Integer> indices = new ArrayList<>();
        Set<Variable> overlapping = overlapping(value);
        for (int i = 0; i < arguments.size(); i++) {
            Variable argument = arguments.get(i).variable().variable();
            if (borrowed.contains(argument) && overlapping.contains(argument)) {
                indices.add(i);
            }
        }
        return indices;
    }

    /** Whether it is the caller's, perhaps under a few constructors. */
    boolean isTheCallers(Variable value) {
        Set<Variable> parts = containment.within(value);
        return parts.stream().anyMatch(borrowed::contains)
                && parts.stream().allMatch(part -> borrowed.contains(part) || constructed.contains(part));
    }
}
