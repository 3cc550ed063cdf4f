package org.pika.lang.middle.copies;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Program;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.ownership.Exit;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Head;
import org.pika.lang.ownership.Operand;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.lang.ownership.Target;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;

/**
 * Finds where a value gains an owner although an array in it is then updated. The count costs nothing, but the update is
 * sure to copy that array.
 */
final class ArrayUpdates {
    /** How far below a value an update is traced. */
    private static final int DEEPEST = 4;

    private final Map<String, Map<Integer, Set<Part>>> byParameter = new HashMap<>();
    private final Map<Step.Copy, Update> copying = new IdentityHashMap<>();
    private final Map<Ghost, List<Ghost>> constructed = new HashMap<>();

    /** An array, by the fields that lead to it. */
    private record Part(List<Integer> fields, String layout) {}

    /** A call that updates an array in this layout. */
    record Update(Step.Call call, String layout) {}

    private record Place(Ghost value, Part part) {}

    /** The groups come callees first. */
    ArrayUpdates(Program program, List<List<OwnedProcedure>> groups) {
        if (program.layouts().values().stream()
                .noneMatch(layout -> layout.representation().isArray())) {
            return;
        }
        for (List<OwnedProcedure> group : groups) {
            boolean changed = true;
            while (changed) {
                changed = false;
                for (OwnedProcedure procedure : group) {
                    changed |= summarise(procedure);
                }
            }
        }
    }

    Optional<Update> after(Step.Copy copy) {
        return Optional.ofNullable(copying.get(copy));
    }

    private boolean summarise(OwnedProcedure procedure) {
        Map<Integer, Set<Part>> summary = new HashMap<>();
        List<Head.Argument> arguments = procedure.head().arguments();
        List<Ghost> given = arguments.stream()
                .<Ghost>map(each -> new Ghost.Of(each.variable()))
                .toList();
        for (Place place : updated(procedure.body().orElseThrow()).keySet()) {
            int index = given.indexOf(place.value);
            if (index >= 0 && ProcedureSignature.consumes(arguments.get(index).form())) {
                summary.computeIfAbsent(index, key -> new LinkedHashSet<>()).add(place.part);
            }
        }
        return !summary.equals(byParameter.put(procedure.signature().name(), summary));
    }

    /** What some path from here updates, and by which call. */
    private Map<Place, Step.Call> updated(Sequence body) {
        Iterables.filter(body.steps(), Step.Describe.class)
                .forEach(each -> constructed.put(new Ghost.Of(each.variable()), each.fields()));
        Map<Place, Step.Call> later = new LinkedHashMap<>();
        body.exit().next().forEach(branch -> later.putAll(updated(branch)));
        if (body.exit() instanceof Exit.Match match && match.subject().transfer() == Operand.Transfer.MOVE) {
            match.arms().forEach(arm -> addWhole(match.subject().ghost(), arm, later));
        }
        Set<Value> givenAway = new HashSet<>();
        for (Step step : Lists.reverse(body.steps())) {
            if (step instanceof Step.Call call) {
                addOperands(call, later, givenAway);
            } else if (step instanceof Step.Copy copy
                    && !(copy.target() instanceof Target.Fresh fresh && givenAway.contains(fresh.variable()))) {
                later.forEach((place, call) -> {
                    if (place.value.equals(copy.value().ghost())) {
                        copying.putIfAbsent(copy, new Update(call, place.part.layout));
                    }
                });
            }
        }
        return later;
    }

    private static void addWhole(Ghost whole, Exit.Arm arm, Map<Place, Step.Call> later) {
        for (Place place : List.copyOf(later.keySet())) {
            int field = place.value instanceof Ghost.Of of ? arm.fields().indexOf(of.value()) : -1;
            if (field >= 0 && place.part.fields.size() < DEEPEST) {
                List<Integer> fields = Stream.concat(Stream.of(field), place.part.fields.stream())
                        .toList();
                later.put(new Place(whole, new Part(fields, place.part.layout)), later.get(place));
            }
        }
    }

    private void addOperands(Step.Call call, Map<Place, Step.Call> later, Set<Value> givenAway) {
        for (int i = 0; i < call.operands().size(); i++) {
            Set<Part> parts = updatedBy(call.callee(), i);
            for (Part part : parts) {
                add(call.operands().get(i).ghost(), part, call, later);
            }
            if (parts.isEmpty()) {
                givenAway.add(call.operands().get(i).word());
            }
        }
    }

    private Set<Part> updatedBy(ProcedureSignature callee, int index) {
        Optional<ArrayOperation> operation = callee.primitive().map(ArrayPrimitive::operation);
        return operation
                        .filter(it -> it.updates() && it.arrayPosition() == index)
                        .isPresent()
                ? Set.of(new Part(
                        List.of(), ((Form.Laid) callee.forms().parameters().get(index)).layout()))
                : byParameter.getOrDefault(callee.name(), Map.of()).getOrDefault(index, Set.of());
    }

    private void add(Ghost value, Part part, Step.Call call, Map<Place, Step.Call> later) {
        later.put(new Place(value, part), call);
        List<Ghost> fields = constructed.getOrDefault(value, List.of());
        if (!part.fields.isEmpty() && part.fields.get(0) < fields.size()) {
            add(
                    fields.get(part.fields.get(0)),
                    new Part(part.fields.subList(1, part.fields.size()), part.layout),
                    call,
                    later);
        }
    }
}
