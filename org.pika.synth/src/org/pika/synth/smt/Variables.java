package org.pika.synth.smt;

import java.util.HashMap;
import java.util.Map;

/** Numbers variables. Expressions can be compared only if their variables come from one such table. */
public final class Variables {
    private final Map<String, Expr> known = new HashMap<>();

    public Expr named(String name, Sort sort) {
        return known.computeIfAbsent(
                sort.ordinal() + name, key -> new Expr(Expr.Op.VARIABLE, sort, known.size(), name));
    }
}
