package org.pika.synth.search;

import org.pcollections.PSet;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.Variables;

/** Hands out variables whose names are new on a path. */
final class Names {
    private final Variables variables;
    private PSet<String> taken;

    Names(Variables variables, PSet<String> taken) {
        this.variables = variables;
        this.taken = taken;
    }

    PSet<String> taken() {
        return taken;
    }

    Expr fresh(Expr model) {
        return fresh(model.name(), model.sort());
    }

    Expr fresh(String suggestion, Sort sort) {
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
