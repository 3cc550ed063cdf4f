package org.pika.lang.ownership;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.flat.Body;
import org.pika.lang.flat.FlatProgram;
import org.pika.lang.flat.Operation;
import org.pika.lang.flat.Origin;
import org.pika.lang.flat.Routine;
import org.pika.lang.flat.Variable;
import org.pika.synth.graph.Components;

/** What each routine could make use of if it owned it: which of its arguments, and spare blocks of which sizes. */
final class Appetites {
    private final FlatProgram program;
    private final Layouts layouts;
    private final Map<String, Set<Integer>> reusable = new HashMap<>();
    private final Map<String, Set<Integer>> blockSizes = new HashMap<>();

    Appetites(FlatProgram program, Layouts layouts, Components<String> recursion) {
        this.program = program;
        this.layouts = layouts;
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

    /** Whether some of the argument can end up in the result, or lend its blocks to it. */
    boolean canReuse(String routine, int parameter) {
        return reusable.getOrDefault(routine, Set.of()).contains(parameter);
    }

    /** The sizes of the blocks that a part builds. Other routines are not handed spare blocks. */
    Set<Integer> sparesFor(String callee) {
        Routine routine = program.routines().get(callee);
        return routine != null && routine.origin().kind() == Origin.Kind.PART
                ? blockSizes.getOrDefault(callee, Set.of())
                : Set.of();
    }

    /** The sizes of the spare blocks that an operation could use. */
    Set<Integer> sparesFor(Body.Let let) {
        if (let.operation() instanceof Operation.Construct construct) {
            boolean inBlock = layouts.of(let.variable()).of(construct.constructor()) instanceof Layout.Block;
            return inBlock ? Set.of(layouts.of(let.variable()).size()) : Set.of();
        }
        return let.operation() instanceof Operation.Call call ? sparesFor(call.callee()) : Set.of();
    }

    private boolean update(Routine routine) {
        Set<Variable> kept = new HashSet<>();
        Map<Body, Set<Integer>> built = new IdentityHashMap<>();
        List<Body> nodes = routine.body().nodes();
        for (int i = nodes.size() - 1; i >= 0; i--) {
            Body node = nodes.get(i);
            Set<Integer> sizes = new HashSet<>(node instanceof Body.Let let ? sparesFor(let) : Set.of());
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
        Set<Integer> sizes = built.get(routine.body());
        boolean moreBlocks = !sizes.equals(blockSizes.put(routine.name(), sizes));
        return !parameters.equals(reusable.put(routine.name(), parameters)) || moreBlocks;
    }

    private void addKept(Body node, Map<Body, Set<Integer>> built, Set<Variable> kept) {
        if (node instanceof Body.Match match) {
            int size = layouts.of(match.subject().variable()).size();
            for (Body.Arm arm : match.arms()) {
                if (built.get(arm.body()).contains(size)
                        || arm.fields().stream().anyMatch(field -> kept.contains(field) && hasMemory(field))) {
                    kept.add(match.subject().variable());
                }
            }
        } else if (node instanceof Body.Let let && let.operation() instanceof Operation.Call call) {
            List<Form> forms = program.foreign().containsKey(call.callee())
                    ? program.foreign().get(call.callee()).forms().parameters()
                    : call.stated().parameters();
            for (int i = 0; i < forms.size(); i++) {
                boolean lent = forms.get(i) instanceof Form.Laid laid && laid.mode() == Form.Mode.READONLY;
                if (Signature.consumes(forms.get(i)) || !lent && canReuse(call.callee(), i)) {
                    kept.addAll(Future.dataIn(call.operands().subList(i, i + 1)));
                }
            }
        } else if (node instanceof Body.Return || node instanceof Body.Let let && kept.contains(let.variable())) {
            kept.addAll(Future.dataIn(node.operands()));
        }
    }

    private boolean hasMemory(Variable variable) {
        return variable.isData() && layouts.of(variable).size() > 0;
    }
}
