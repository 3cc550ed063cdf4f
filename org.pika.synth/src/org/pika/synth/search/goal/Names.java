package org.pika.synth.search.goal;

import org.pcollections.PSet;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.Variables;

/** Hands out variables whose names are new on a path. */
public final class Names {
    private final Variables variables;
    private PSet<String> taken;

    public Names(Variables variables, PSet<String> taken) {
        this.variables = variables;
        this.taken = taken;
    }

    public PSet<String> taken() {
        return taken;
    }

    public Expr fresh(Expr model) {
        return fresh(model.name(), model.sort());
    }

    public Expr fresh(String suggestion, Sort sort) {
        int end = suggestion.length();
        while (end > 1 && Character.isDigit(suggestion.charAt(end - 1))) {
            end--;
        }
        String name = suggestion;
        for (int number = 1; taken.contains(name); number++) {
            name = suggestion.substring(0, end) + number;
        }
        taken = taken.plus(name);
        return variables.named(name, sort);
    }
}
