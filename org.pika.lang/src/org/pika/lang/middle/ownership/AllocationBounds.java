package org.pika.lang.middle.ownership;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.graph.Components;

/**
 * How many blocks of a size each routine is sure to allocate, even if it owns its arguments. A caller with that many
 * to spare hands them over, so that {@code balance l k r} or {@code insert h sorted} reuses the node that was matched.
 */
final class AllocationBounds {
    /** Each count makes another instance of the routine. */
    private static final int MOST = 2;

    private final FlatProgram program;
    private final LayoutTable layouts;
    private final Map<String, List<String>> groups = new HashMap<>();
    private final Map<Question, Integer> known = new HashMap<>();

    /** For each field, the value that it was read from. */
    private final Map<Variable, Variable> wholes = new HashMap<>();

    private record Question(String routine, BlockClass size) {}

    AllocationBounds(FlatProgram program, LayoutTable layouts, Components<String> recursion) {
        this.program = program;
        this.layouts = layouts;
        recursion.calleesFirst().forEach(group -> group.forEach(member -> groups.put(member, group)));
    }

    int of(String routine, BlockClass size) {
        if (groups.containsKey(routine) && !known.containsKey(new Question(routine, size))) {
            solve(groups.get(routine), size);
        }
        return known.getOrDefault(new Question(routine, size), 0);
    }

    /** Starts from the most and lowers it, since a recursion needs at its end what its base case needs. */
    private void solve(List<String> group, BlockClass size) {
        group.forEach(member -> known.put(new Question(member, size), MOST));
        boolean lowered = true;
        while (lowered) {
            lowered = false;
            for (String member : group) {
                int least = least(program.routines().get(member).body(), size, HashTreePSet.empty());
                int shortfall = Math.max(0, Math.min(MOST, least));
                lowered |= known.put(new Question(member, size), shortfall) != shortfall;
            }
        }
    }

    /** Over all paths, the fewest blocks built less blocks gained. An opened value that is used again, or lies in one that is, gains none. */
    private int least(Body body, BlockClass size, PSet<Variable> opened) {
        if (body instanceof Body.Trap) {
            return Integer.MAX_VALUE / 2;
        }
        List<Variable> used = Value.dataIn(body.operands());
        PSet<Variable> unused = opened.minusAll(
                opened.stream().filter(each -> isWithin(each, used)).toList());
        if (body instanceof Body.Match match) {
            match.arms().forEach(arm -> arm.fields()
                    .forEach(field -> wholes.put(field, match.subject().variable())));
        }
        int here = opened.size() - unused.size();
        if (body instanceof Body.Let let && let.operation() instanceof Operation.Call call) {
            here += of(call.callee(), size);
        } else if (body instanceof Body.Let let && let.operation() instanceof Operation.Construct construct) {
            here += BlockClass.of(layouts.of(let.variable()), construct.constructor())
                            .equals(Optional.of(size))
                    ? 1
                    : 0;
        }
        int rest = body instanceof Body.Return ? 0 : Integer.MAX_VALUE / 2;
        List<Body> next = body.next();
        for (int i = 0; i < next.size(); i++) {
            if (body instanceof Body.Match match
                    && i < match.arms().size()
                    && BlockClass.of(
                                    layouts.of(match.subject().variable()),
                                    match.arms().get(i).constructor())
                            .equals(Optional.of(size))) {
                rest = Math.min(
                        rest,
                        least(next.get(i), size, unused.plus(match.subject().variable())) - 1);
            } else {
                rest = Math.min(rest, least(next.get(i), size, unused));
            }
        }
        return here + rest;
    }

    private boolean isWithin(Variable part, List<Variable> values) {
        return part != null && (values.contains(part) || isWithin(wholes.get(part), values));
    }
}
