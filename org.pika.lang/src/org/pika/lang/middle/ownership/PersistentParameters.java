package org.pika.lang.middle.ownership;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.graph.Components;

/**
 * The parameters that a loop never lets go of: each of its tail calls passes them on, alone or under a constructor. In
 * {@code eval env (Let e b) := eval (Cons (eval env e) env) b} that is {@code env}, so a block that is lent for it stays
 * in use until the loop ends. Any other loan would be held, as garbage, through all later rounds.
 */
final class PersistentParameters {
    private final Set<Parameter> dropped = new HashSet<>();

    private record Parameter(String routine, int index) {}

    PersistentParameters(FlatProgram program, Components<String> recursion) {
        for (List<String> group : recursion.calleesFirst()) {
            int known = -1;
            while (recursion.isRecursive(group.get(0)) && known < dropped.size()) {
                known = dropped.size();
                group.forEach(name -> update(program.routines().get(name), recursion));
            }
        }
    }

    boolean persists(String routine, int index) {
        return !dropped.contains(new Parameter(routine, index));
    }

    private void update(Routine routine, Components<String> recursion) {
        Map<Variable, List<Value>> fields = new HashMap<>();
        for (Body node : routine.body().nodes()) {
            if (node instanceof Body.Let let && let.operation() instanceof Operation.Construct) {
                fields.put(let.variable(), let.operands());
            } else if (node instanceof Body.Let let
                    && let.operation() instanceof Operation.Call call
                    && recursion.together(routine.name(), call.callee())
                    && let.endsCalls()) {
                Set<Variable> passed = new HashSet<>();
                for (int i = 0; i < call.operands().size(); i++) {
                    if (persists(call.callee(), i)) {
                        addWithFields(call.operands().subList(i, i + 1), fields, passed);
                    }
                }
                for (int i = 0; i < routine.parameters().size(); i++) {
                    if (!passed.contains(routine.parameters().get(i))) {
                        dropped.add(new Parameter(routine.name(), i));
                    }
                }
            }
        }
    }

    private static void addWithFields(List<Value> values, Map<Variable, List<Value>> fields, Set<Variable> found) {
        for (Variable variable : Value.dataIn(values)) {
            if (found.add(variable)) {
                addWithFields(fields.getOrDefault(variable, List.of()), fields, found);
            }
        }
    }
}
