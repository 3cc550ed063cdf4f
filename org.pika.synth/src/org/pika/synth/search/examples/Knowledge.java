package org.pika.synth.search.examples;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.search.goal.State;
import org.pika.synth.search.goal.Theory;
import org.pika.synth.smt.Evaluator;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Solver;

/**
 * What follows from a goal's precondition. Most claims that search comes up with are false, and a few examples of the
 * precondition show that at once; Z3 is asked only about those that every example bears out.
 */
public final class Knowledge {
    private static final int EXAMPLES = 24;
    private static final int STEPS = 120;

    private final Theory theory;
    private final State state;
    private final List<Expr> facts;
    private final List<Expr> variables;
    private final Set<Expr> scope;
    private final Set<Expr> program;
    private final List<long[]> examples = new ArrayList<>();
    private final List<long[]> counterexamples = new ArrayList<>();
    private final Map<Expr, Long> truths = new HashMap<>();
    private final boolean inconsistent;
    private final Vocabulary vocabulary;

    /** The examples of the goal before are a good place to start. */
    public Knowledge(Theory theory, State state, Optional<Knowledge> before) {
        this.theory = theory;
        this.state = state;
        this.facts = List.copyOf(state.pre().facts());
        this.variables = state.variables();
        this.scope = new HashSet<>(variables);
        this.program = new HashSet<>(state.program());
        this.inconsistent = facts.contains(Exprs.FALSE) || !sample(before);
        this.vocabulary = new Vocabulary(this, theory.literals());
    }

    public State state() {
        return state;
    }

    public Theory theory() {
        return theory;
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    public boolean isInconsistent() {
        return inconsistent;
    }

    public List<Expr> variables() {
        return variables;
    }

    public boolean isInScope(Expr variable) {
        return scope.contains(variable);
    }

    /** Whether the program can compute this now. */
    public boolean canCompute(Expr e) {
        return State.canCompute(e, program::contains, this::isNotZero);
    }

    /** Whether it can once it has allocated: a variable that is not in scope is the address of new memory. */
    public boolean willCompute(Expr e) {
        return State.canCompute(
                e, variable -> program.contains(variable) || !scope.contains(variable), this::isNotZero);
    }

    private boolean isNotZero(Expr divisor) {
        Expr claim = Exprs.differ(divisor, Exprs.ZERO);
        return where(claim) == everywhere() && proves(claim);
    }

    /** A bit for each example. */
    public long everywhere() {
        return (1L << examples.size()) - 1;
    }

    /** The examples in which a formula holds. */
    public long where(Expr formula) {
        Long known = truths.get(formula);
        if (known == null) {
            long mask = 0;
            for (int i = 0; i < examples.size(); i++) {
                mask |= Evaluator.holds(formula, examples.get(i)) ? 1L << i : 0;
            }
            known = mask;
            truths.put(formula, known);
        }
        return known;
    }

    /** A word's value in each example. */
    long[] values(Expr word) {
        return examples.stream()
                .mapToLong(example -> Evaluator.value(word, example))
                .toArray();
    }

    public boolean proves(Expr claim) {
        if (where(claim) != everywhere() || counterexamples.stream().anyMatch(row -> !Evaluator.holds(claim, row))) {
            return false;
        }
        Solver.Verdict verdict = theory.solver().decide(facts, claim, variables);
        verdict.counterexample()
                .map(this::row)
                .filter(row -> facts.stream().allMatch(fact -> Evaluator.holds(fact, row)))
                .ifPresent(counterexamples::add);
        return verdict.proved();
    }

    private long[] row(Map<Expr, Long> values) {
        long[] row = new long[variables.stream().mapToInt(Expr::index).max().orElse(-1) + 1];
        for (int i = 0; i < row.length; i++) {
            row[i] = Evaluator.addressOf(i);
        }
        values.forEach((variable, value) -> row[variable.index()] = value);
        return row;
    }

    /** Says whether the facts may be consistent. */
    private boolean sample(Optional<Knowledge> before) {
        Sampler sampler = new Sampler(facts, List.copyOf(theory.literals()));
        long[] blank = row(Map.of());
        int failures = 0;
        for (int i = 0; i < EXAMPLES + failures && failures < EXAMPLES; i++) {
            long[] row = blank.clone();
            boolean inherits = before.isPresent() && i < before.get().examples.size() && !sampler.chance(5);
            boolean varies = failures > 2 && !examples.isEmpty();
            for (Expr variable : variables) {
                int at = variable.index();
                if (varies && !sampler.chance(3)) {
                    row[at] = examples.get(i % examples.size())[at];
                } else if (!varies && inherits && before.get().scope.contains(variable)) {
                    row[at] = before.get().examples.get(i)[at];
                } else {
                    row[at] = sampler.randomValue(variable);
                }
            }
            if (sampler.repair(row, STEPS)) {
                examples.add(row);
            } else if (++failures == 2 && examples.isEmpty()) {
                Solver.Verdict verdict = theory.solver().decide(facts, Exprs.FALSE, variables);
                if (verdict.proved()) {
                    return false;
                }
                verdict.counterexample()
                        .map(this::row)
                        .filter(seed -> sampler.repair(seed, STEPS))
                        .ifPresent(examples::add);
            }
        }
        return true;
    }
}
