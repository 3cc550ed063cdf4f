package org.pika.synth.smt;

import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.IntNum;
import com.microsoft.z3.Model;
import com.microsoft.z3.Params;
import com.microsoft.z3.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The one class that starts Z3. Its native library is loaded when this class is first used. */
final class Z3Session {
    /** In Z3's own steps, so that an answer does not depend on the machine. */
    private static final int EFFORT = 5_000_000;

    /** For nonlinear arithmetic, which does not always count its steps. */
    private static final int MILLISECONDS = 10_000;

    private static final int SMALL_ELEMENTS = 10;

    private final Context z3 = new Context();
    private final com.microsoft.z3.Solver solver = z3.mkSimpleSolver();
    private final Z3Terms terms = new Z3Terms(z3);
    private List<PureExpr> asserted = List.of();

    Z3Session() {
        Params limits = z3.mkParams();
        limits.add("rlimit", EFFORT);
        limits.add("timeout", MILLISECONDS);
        solver.setParameters(limits);
        solver.push();
    }

    Solver.Verdict decide(List<PureExpr> facts, PureExpr claim, List<PureExpr> variables) {
        boolean grows = facts.size() >= asserted.size()
                && facts.subList(0, asserted.size()).equals(asserted);
        if (!grows) {
            solver.pop();
            solver.push();
        }
        add(facts.subList(grows ? asserted.size() : 0, facts.size()));
        asserted = facts;
        solver.push();
        add(List.of(PureExprs.not(claim)));
        Status status = solver.check();
        Optional<Map<PureExpr, Long>> example = status == Status.SATISFIABLE && !variables.isEmpty()
                ? Optional.of(values(solver.getModel(), variables))
                : Optional.empty();
        solver.pop();
        return new Solver.Verdict(status == Status.UNSATISFIABLE, example);
    }

    private void add(List<PureExpr> formulas) {
        solver.add(formulas.stream().map(terms::formula).toArray(BoolExpr[]::new));
    }

    private Map<PureExpr, Long> values(Model model, List<PureExpr> variables) {
        Map<PureExpr, Long> values = new TreeMap<>();
        Set<Long> elements = new TreeSet<>();
        for (long small = -1; small < SMALL_ELEMENTS; small++) {
            elements.add(small);
        }
        for (PureExpr variable : variables) {
            if (variable.sort().isWord()) {
                values.put(variable, value(model, terms.word(variable)));
                elements.add(values.get(variable));
            } else if (variable.sort() == Sort.INTERVAL) {
                Z3Terms.Bounds bounds = terms.interval(variable);
                values.put(
                        variable, ExampleEvaluator.interval(value(model, bounds.low()), value(model, bounds.high())));
            }
        }
        for (PureExpr variable : variables) {
            if (variable.sort() == Sort.SET) {
                long bits = 0;
                for (long element : elements) {
                    BoolExpr member = terms.formula(PureExprs.member(PureExprs.number(element), variable));
                    bits |= model.eval(member, true).isTrue() ? 1L << element : 0;
                }
                values.put(variable, bits);
            }
        }
        return values;
    }

    private static long value(Model model, IntExpr word) {
        return model.eval(word, true) instanceof IntNum number
                ? number.getBigInteger().longValue()
                : 0;
    }

    void close() {
        z3.close();
    }
}
