package org.pika.synth.directed;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.kernel.Define;
import org.pika.synth.kernel.Let;
import org.pika.synth.kernel.Pick;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** The equations {@code v == e} of one branch, each solved for its variable when that is first needed. */
final class Equations {
    private final RuleSequence script;
    private final PredicateNames names;
    private final Map<String, Term> unsolved = new LinkedHashMap<>();

    Equations(RuleSequence script, PredicateNames names, List<Term> pure) {
        this.script = script;
        this.names = names;
        for (Term conjunct : pure) {
            if (conjunct instanceof Term.Binary equation
                    && equation.op() == BinaryOp.EQUAL
                    && equation.left() instanceof Term.Var variable
                    && !script.goal().isUniversal(variable.name())) {
                unsolved.putIfAbsent(variable.name(), equation.right());
            }
        }
    }

    /** Solves what the terms depend on, and says whether they are then known. */
    boolean solveFor(List<Term> terms) {
        boolean known = true;
        for (String variable : Terms.variables(terms)) {
            known &= solve(variable);
        }
        return known;
    }

    void solveAll() {
        List.copyOf(unsolved.keySet()).forEach(this::solve);
    }

    private boolean solve(String variable) {
        // Taken out first, so that equations that depend on each other fail rather than loop.
        Term value = unsolved.remove(variable);
        if (value == null || script.goal().isUniversal(variable)) {
            return script.goal().isUniversal(variable);
        }
        if (!solveFor(List.of(value))) {
            unsolved.put(variable, value);
            return false;
        }
        if (names.isResult(variable)) {
            script.apply(new Pick(variable, value));
        } else {
            script.apply(variable.startsWith("#") ? new Define(variable, value) : new Let(variable, value));
        }
        return true;
    }
}
