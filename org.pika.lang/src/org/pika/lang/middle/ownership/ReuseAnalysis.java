package org.pika.lang.middle.ownership;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.synth.graph.Components;

/** What each routine could make use of if it owned it: which of its arguments, and spare blocks of which sizes. */
public final class ReuseAnalysis {
    private static final int MOST_SPARES = 8;

    private final FlatProgram program;
    private final AllocationBounds bounds;
    private final LayoutTable layouts;
    private final PersistentParameters persistent;
    private final BuiltLayouts built;

    private final Map<String, Set<Integer>> reusable = new HashMap<>();
    private final Map<String, Set<BlockClass>> blockSizes = new HashMap<>();

    public ReuseAnalysis(FlatProgram program, LayoutTable layouts, Components<String> recursion) {
        this.program = program;
        this.layouts = layouts;
        this.persistent = new PersistentParameters(program, recursion);
        this.built = new BuiltLayouts(program, recursion);
        this.bounds = new AllocationBounds(program, layouts, recursion);
        for (List<String> group : recursion.calleesFirst()) {
            boolean changed = true;
            while (changed) {
                changed = false;
                for (String name : group) {
                    changed |= update(program.routines().get(name)) && recursion.isRecursive(name);
                }
            }
        }
    }

    PersistentParameters persistent() {
        return persistent;
    }

    BuiltLayouts built() {
        return built;
    }

    /** Whether some of the argument can end up in the result, or lend its blocks to it. */
    public boolean canReuse(String routine, int parameter) {
        return reusable.getOrDefault(routine, Set.of()).contains(parameter);
    }

    /** Whether a call must have an operand, or would rather. */
    boolean mayConsume(Operation.Call call, int index) {
        Form form = (program.foreign().containsKey(call.callee())
                        ? program.foreign().get(call.callee()).forms()
                        : call.stated())
                .parameters()
                .get(index);
        boolean lent = form instanceof Form.Laid laid && laid.mode() == Form.Mode.READONLY;
        return ProcedureSignature.consumes(form) || !lent && canReuse(call.callee(), index);
    }

    /** How many spare blocks of a size an operation takes: a part any that it may need, a function those it must. */
    int spares(Operation operation, Variable result, BlockClass size) {
        if (operation instanceof Operation.Call call && !isPart(call)) {
            return bounds.of(call.callee(), size);
        }
        return sizesBuilt(operation, result).contains(size) ? MOST_SPARES : 0;
    }

    boolean isPart(Operation.Call call) {
        Routine routine = program.routines().get(call.callee());
        return routine != null && routine.origin().kind() == Origin.Kind.PART;
    }

    private Set<BlockClass> sizesBuilt(Operation operation, Variable result) {
        if (operation instanceof Operation.Construct construct) {
            return BlockClass.of(layouts.of(result), construct.constructor())
                    .map(Set::of)
                    .orElse(Set.of());
        }
        return operation instanceof Operation.Call call && isPart(call)
                ? blockSizes.getOrDefault(call.callee(), Set.of())
                : Set.of();
    }

    private boolean update(Routine routine) {
        Set<Variable> kept = new HashSet<>();
        Map<Body, Set<BlockClass>> built = new IdentityHashMap<>();
        List<Body> nodes = routine.body().nodes();
        Set<BlockClass> matched = matchedSizes(nodes);
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Body node = nodes.get(i);
            Set<BlockClass> sizes = new HashSet<>(
                    node instanceof Body.Let let ? sizesBuilt(let.operation(), let.variable()) : Set.of());
            if (node instanceof Body.Let let) {
                for (BlockClass size : matched) {
                    if (spares(let.operation(), let.variable(), size) > 0) {
                        sizes.add(size);
                    }
                }
            }
            node.next().forEach(next -> sizes.addAll(built.get(next)));
            built.put(node, sizes);
            addKept(node, built, kept);
        }
        Set<Integer> parameters = new HashSet<>();
        for (int i = 0; i < routine.parameters().size(); i++) {
            if (kept.contains(routine.parameters().get(i))) {
                parameters.add(i);
            }
        }
        Set<BlockClass> sizes = built.get(routine.body());
        boolean moreBlocks = !sizes.equals(blockSizes.put(routine.name(), sizes));
        return !parameters.equals(reusable.put(routine.name(), parameters)) || moreBlocks;
    }

    /** The sizes of the blocks that these nodes may make spare. */
    Set<BlockClass> matchedSizes(List<Body> nodes) {
        Set<BlockClass> sizes = new HashSet<>();
        for (Body node : nodes) {
            if (node instanceof Body.Match match
                    && layouts.hasMemory(match.subject().variable())) {
                sizes.addAll(BlockClass.all(layouts.of(match.subject().variable())));
            }
        }
        return sizes;
    }

    private void addKept(Body node, Map<Body, Set<BlockClass>> built, Set<Variable> kept) {
        if (node instanceof Body.Match match) {
            Layout layout = layouts.of(match.subject().variable());
            for (Body.Arm arm : match.arms()) {
                if (!Collections.disjoint(built.get(arm.body()), BlockClass.all(layout))
                        || arm.fields().stream().anyMatch(field -> kept.contains(field) && layouts.ownsMemory(field))) {
                    kept.add(match.subject().variable());
                }
            }
        } else if (node instanceof Body.Let let && let.operation() instanceof Operation.Call call) {
            for (int i = 0; i < call.operands().size(); i++) {
                if (mayConsume(call, i)) {
                    kept.addAll(Value.dataIn(call.operands().subList(i, i + 1)));
                }
            }
        } else if (node instanceof Body.Return || node instanceof Body.Let let && kept.contains(let.variable())) {
            kept.addAll(Value.dataIn(node.operands()));
        }
    }
}
