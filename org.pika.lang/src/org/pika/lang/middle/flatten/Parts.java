package org.pika.lang.middle.flatten;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** Makes routines of the pieces of one function that would otherwise be repeated, or need branches to join. */
final class Parts {
    private final String function;
    private final Origin origin;
    private final Map<String, Routine> routines;
    private int count;

    Parts(String function, Origin origin, Map<String, Routine> routines) {
        this.function = function;
        this.origin = origin;
        this.routines = routines;
    }

    /** A call that stands for the body, which becomes a routine over its free variables. */
    Operation.Call lift(Body body, Type result, Position position) {
        Set<Variable> bound = new HashSet<>();
        Set<Value> free = new LinkedHashSet<>();
        List<Variable> parameters = new ArrayList<>();
        for (Body node : body.nodes()) {
            node.operands()
                    .forEach(operand -> operand.forEachUse(use -> {
                        if (!bound.contains(use.variable()) && free.add(use)) {
                            parameters.add(use.variable());
                        }
                    }));
            if (node instanceof Body.Let let) {
                bound.add(let.variable());
            } else if (node instanceof Body.Match match) {
                match.arms().forEach(arm -> bound.addAll(arm.fields()));
            }
        }
        count++;
        Routine part = new Routine(function + "/part" + count, origin.part(), parameters, new Form.Plain(result), body);
        routines.put(part.name(), part);
        return new Operation.Call(part.name(), List.copyOf(free), part.plainForms(), position);
    }
}
