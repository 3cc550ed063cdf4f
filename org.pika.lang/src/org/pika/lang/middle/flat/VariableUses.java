package org.pika.lang.middle.flat;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How often each variable is mentioned. */
public final class VariableUses {
    private final Map<Variable, Integer> counts = new HashMap<>();

    public static VariableUses in(Body body) {
        VariableUses mentions = new VariableUses();
        body.nodes().forEach(mentions::add);
        return mentions;
    }

    /** The first mention of each variable that a body does not bind. */
    public static List<Value> free(Body body) {
        Set<Variable> bound = new HashSet<>();
        Set<Value> free = new LinkedHashSet<>();
        for (Body node : body.nodes()) {
            node.operands()
                    .forEach(operand -> operand.forEachUse(use -> {
                        if (!bound.contains(use.variable())) {
                            free.add(use);
                        }
                    }));
            if (node instanceof Body.Let let) {
                bound.add(let.variable());
            } else if (node instanceof Body.Match match) {
                match.arms().forEach(arm -> bound.addAll(arm.fields()));
            }
        }
        return List.copyOf(free);
    }

    /** Counts the operands of one node. */
    public void add(Body node) {
        node.operands().forEach(operand -> operand.forEachUse(use -> counts.merge(use.variable(), 1, Integer::sum)));
    }

    public int of(Variable variable) {
        return counts.getOrDefault(variable, 0);
    }
}
