package org.pika.synth.search.goal;

import org.pcollections.PSet;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.Sort;
import org.pika.synth.smt.VariableTable;

/** Hands out variables whose names are new on a path. */
public final class FreshVariables {
    private final VariableTable variables;
    private PSet<String> taken;

    public FreshVariables(VariableTable variables, PSet<String> taken) {
        this.variables = variables;
        this.taken = taken;
    }

    public PSet<String> taken() {
        return taken;
    }

    public PureExpr fresh(PureExpr model) {
        return fresh(model.name(), model.sort());
    }

    public PureExpr fresh(String suggestion, Sort sort) {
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
