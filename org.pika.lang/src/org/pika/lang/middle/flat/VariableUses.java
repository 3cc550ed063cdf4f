package org.pika.lang.middle.flat;

import java.util.HashMap;
import java.util.Map;

/** How often each variable is mentioned. */
public final class VariableUses {
    private final Map<Variable, Integer> counts = new HashMap<>();

    public static VariableUses in(Body body) {
        VariableUses mentions = new VariableUses();
        body.nodes().forEach(mentions::add);
        return mentions;
    }

    /** Counts the operands of one node. */
    public void add(Body node) {
        node.operands().forEach(operand -> operand.forEachUse(use -> counts.merge(use.variable(), 1, Integer::sum)));
    }

    public int of(Variable variable) {
        return counts.getOrDefault(variable, 0);
    }
}
