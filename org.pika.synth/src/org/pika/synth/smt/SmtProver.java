package org.pika.synth.smt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.kernel.Prover;
import org.pika.synth.ssl.Term;

/** The kernel's prover for hand-written files. A variable is a word unless a fact claims another sort for it. */
public final class SmtProver implements Prover {
    private final Solver solver;
    private final VariableTable variables;

    public SmtProver(Solver solver, VariableTable variables) {
        this.solver = solver;
        this.variables = variables;
    }

    @Override
    public boolean proves(List<Term> facts, Term claim) {
        Map<String, Sort> sorts = new HashMap<>();
        for (Term fact : facts) {
            SortInference.claim(fact).filter(sorted -> !sorted.sort().isWord()).ifPresent(sorted -> sorted.subject()
                    .variable()
                    .ifPresent(name -> sorts.putIfAbsent(name, sorted.sort())));
        }
        TermToPure terms = new TermToPure(name -> variables.named(name, sorts.getOrDefault(name, Sort.INT)));
        try {
            List<PureExpr> known = new ArrayList<>();
            facts.forEach(fact -> known.addAll(PureExprs.conjuncts(terms.formula(fact))));
            return solver.proves(known, terms.formula(claim));
        } catch (IllFormed | ArithmeticException meaningless) {
            return false;
        }
    }
}
