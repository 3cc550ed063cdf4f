package org.pika.synth.search.examples;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.search.goal.SearchContext;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.smt.ExampleEvaluator;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Solver;

/**
 * What follows from a goal's precondition. Most claims that search comes up with are false, and a few examples of the
 * precondition show that at once; Z3 is asked only about those that every example bears out.
 */
public final class PreconditionOracle {
    private static final int EXAMPLES = 24;
    private static final int STEPS = 120;

    private final SearchContext theory;
    private final SearchGoal state;
    private final List<PureExpr> facts;
    private final List<PureExpr> variables;
    private final Set<PureExpr> scope;
    private final Set<PureExpr> program;
    private final List<long[]> examples = new ArrayList<>();
    private final List<long[]> counterexamples = new ArrayList<>();
    private final Map<PureExpr, Long> truths = new HashMap<>();
    private final boolean inconsistent;
    private final CandidateTerms vocabulary;

    /** The examples of the goal before are a good place to start. */
    public PreconditionOracle(SearchContext theory, SearchGoal state, Optional<PreconditionOracle> before) {
        this.theory = theory;
        this.state = state;
        this.facts = List.copyOf(state.pre().facts());
        this.variables = state.variables();
        this.scope = new HashSet<>(variables);
        this.program = new HashSet<>(state.program());
        this.inconsistent = facts.contains(PureExprs.FALSE) || !sample(before);
        this.vocabulary = new CandidateTerms(this, theory.literals());
    }

    public SearchGoal state() {
        return state;
    }

    public SearchContext theory() {
        return theory;
    }

    public CandidateTerms vocabulary() {
        return vocabulary;
    }

    public boolean isInconsistent() {
        return inconsistent;
    }

    public List<PureExpr> variables() {
        return variables;
    }

    public boolean isInScope(PureExpr variable) {
        return scope.contains(variable);
    }

    /** Whether the program can compute this now. */
    public boolean canCompute(PureExpr e) {
        return SearchGoal.canCompute(e, program::contains, this::isNotZero);
    }

    /** Whether it can once it has allocated: a variable that is not in scope is the address of new memory. */
    public boolean willCompute(PureExpr e) {
        return SearchGoal.canCompute(
                e, variable -> program.contains(variable) || !scope.contains(variable), this::isNotZero);
    }

    private boolean isNotZero(PureExpr divisor) {
        PureExpr claim = PureExprs.differ(divisor, PureExprs.ZERO);
        return where(claim) == everywhere() && proves(claim);
    }

    /** A bit for each example. */
    public long everywhere() {
        return (1L << examples.size()) - 1;
    }

    /** The examples in which a formula holds. */
    public long where(PureExpr formula) {
        Long known = truths.get(formula);
        if (known == null) {
            long mask = 0;
            for (int i = 0; i < examples.size(); i++) {
                mask |= ExampleEvaluator.holds(formula, examples.get(i)) ? 1L << i : 0;
            }
            known = mask;
            truths.put(formula, known);
        }
        return known;
    }

    /** A word's value in each example. */
    long[] values(PureExpr word) {
        return examples.stream()
                .mapToLong(example -> ExampleEvaluator.value(word, example))
                .toArray();
    }

    public boolean proves(PureExpr claim) {
        if (where(claim) != everywhere()
                || counterexamples.stream().anyMatch(row -> !ExampleEvaluator.holds(claim, row))) {
            return false;
        }
        Solver.Verdict verdict = theory.solver().decide(facts, claim, variables);
        verdict.counterexample()
                .map(this::row)
                .filter(row -> facts.stream().allMatch(fact -> ExampleEvaluator.holds(fact, row)))
                .ifPresent(counterexamples::add);
        return verdict.proved();
    }

    private long[] row(Map<PureExpr, Long> values) {
        long[] row = new long[variables.stream().mapToInt(PureExpr::index).max().orElse(-1) + 1];
        for (int i = 0; i < row.length; i++) {
            row[i] = ExampleEvaluator.addressOf(i);
        }
        values.forEach((variable, value) -> row[variable.index()] = value);
        return row;
    }

    /** Says whether the facts may be consistent. */
    private boolean sample(Optional<PreconditionOracle> before) {
        Sampler sampler = new Sampler(facts, List.copyOf(theory.literals()));
        long[] blank = row(Map.of());
        int failures = 0;
        for (int i = 0; i < EXAMPLES + failures && failures < EXAMPLES; i++) {
            long[] row = blank.clone();
            boolean inherits = before.isPresent() && i < before.get().examples.size() && !sampler.chance(5);
            boolean varies = failures > 2 && !examples.isEmpty();
            for (PureExpr variable : variables) {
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
                Solver.Verdict verdict = theory.solver().decide(facts, PureExprs.FALSE, variables);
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
