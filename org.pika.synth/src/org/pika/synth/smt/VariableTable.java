package org.pika.synth.smt;

import java.util.HashMap;
import java.util.Map;

/** Numbers variables. Expressions can be compared only if their variables come from one such table. */
public final class VariableTable {
    private final Map<String, PureExpr> known = new HashMap<>();

    public PureExpr named(String name, Sort sort) {
        return known.computeIfAbsent(
                sort.ordinal() + name, key -> new PureExpr(PureExpr.Op.VARIABLE, sort, known.size(), name));
    }
}
