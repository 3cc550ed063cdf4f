package org.pika.lang.flat;

import java.util.HashMap;
import java.util.Map;

/** How often each variable is mentioned. */
public final class Mentions {
    private final Map<Variable, Integer> counts = new HashMap<>();

    public static Mentions in(Body body) {
        Mentions mentions = new Mentions();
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
