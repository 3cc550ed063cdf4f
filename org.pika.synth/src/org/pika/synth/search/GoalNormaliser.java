package org.pika.synth.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pika.synth.search.goal.FreshVariables;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.goal.PredicateDefinition;
import org.pika.synth.search.goal.SearchContext;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.LinearSum;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExpr.Op;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Access;

/** Takes the steps that can never be wrong: solves equations, reads cells, and unfolds predicates that are empty. */
final class GoalNormaliser {
    private final SearchContext theory;
    private final List<UnaryOperator<Plan>> steps = new ArrayList<>();
    private SearchGoal state;

    GoalNormaliser(SearchContext theory, SearchGoal start) {
        this.theory = theory;
        this.state = start;
        boolean changed = true;
        while (changed) {
            changed = solveAnEquation() || readACell() || unfoldAnEmptyPredicate() || releaseATemp();
        }
        forget();
    }

    SearchGoal state() {
        return state;
    }

    /** Puts the steps that were taken before a plan for {@link #state}. */
    Plan before(Plan rest) {
        Plan plan = rest;
        for (int i = steps.size() - 1; i >= 0; i--) {
            plan = steps.get(i).apply(plan);
        }
        return plan;
    }

    private boolean solveAnEquation() {
        for (PureExpr fact : state.pre().pure()) {
            if (fact.is(Op.EQUAL) && solve(fact.argument(0), fact.argument(1))) {
                return true;
            }
        }
        return false;
    }

    private boolean solve(PureExpr left, PureExpr right) {
        List<PureExpr> unknowns = PureExprs.parts(Op.VARIABLE, List.of(left, right));
        unknowns.sort(
                Comparator.comparing((PureExpr variable) -> state.program().contains(variable))
                        .thenComparing(variable -> !variable.equals(left) && !variable.equals(right))
                        .thenComparing(variable -> -state.program().indexOf(variable))
                        .thenComparing(variable -> -variable.name().length()));
        for (PureExpr unknown : unknowns) {
            Optional<PureExpr> value = valueOf(unknown, left, right)
                    .filter(found -> !state.program().contains(unknown) || isAsGoodAsAVariable(found));
            if (value.isPresent()) {
                state = state.replacing(unknown, value.get());
                return true;
            }
        }
        return false;
    }

    private static Optional<PureExpr> valueOf(PureExpr unknown, PureExpr left, PureExpr right) {
        if (unknown.equals(left) || unknown.equals(right)) {
            return Optional.of(unknown.equals(left) ? right : left).filter(value -> !value.contains(unknown));
        }
        boolean isNumeric = left.sort().isWord() && left.sort() != Sort.LOC && right.sort() != Sort.LOC;
        return isNumeric ? LinearSum.solve(left, right, unknown) : Optional.empty();
    }

    private boolean isAsGoodAsAVariable(PureExpr value) {
        boolean isOffset = value.sort() == Sort.LOC && state.canCompute(value);
        return value.is(Op.NUMBER) || state.program().contains(value) || isOffset;
    }

    private boolean readACell() {
        for (GoalCell cell : state.pre().cells()) {
            PureExpr content = cell.value();
            if (!content.is(Op.ANY) && !state.canCompute(content) && state.canCompute(cell.base())) {
                PureExpr variable = content.is(Op.VARIABLE) ? content : name(cell);
                state = state.withProgram(ListCopies.join(state.program(), List.of(variable)));
                steps.add(next -> new Plan.Load(variable, cell, next));
                return true;
            }
        }
        return false;
    }

    private PureExpr name(GoalCell cell) {
        FreshVariables names = new FreshVariables(theory.variables(), state.names());
        Sort sort = cell.value().sort();
        PureExpr variable = names.fresh(sort == Sort.LOC ? "at" : "value", sort == Sort.LOC ? sort : Sort.INT);
        List<GoalCell> cells =
                ListCopies.map(state.pre().cells(), each -> each == cell ? cell.holding(variable) : each);
        state = state.withNames(names.taken())
                .withPre(state.pre().withCells(cells).and(PureExprs.equal(variable, cell.value())));
        return variable;
    }

    private boolean unfoldAnEmptyPredicate() {
        for (GoalInstance instance : state.pre().instances()) {
            List<PredicateDefinition.Case> possible = instance.predicate().cases().stream()
                    .filter(each -> !each.guardAt(instance).equals(PureExprs.FALSE))
                    .toList();
            if (possible.size() == 1
                    && possible.get(0).isEmpty()
                    && instance.predicate().canBeUnfolded()) {
                UnfoldedGoal unfolding = UnfoldedGoal.of(theory, state, instance, possible.get(0));
                state = unfolding.state();
                steps.add(next -> new Plan.Unfold(instance, List.of(unfolding.arm()), List.of(next)));
                return true;
            }
        }
        return false;
    }

    private boolean releaseATemp() {
        GoalAssertion pre = state.pre();
        if (pre.temps().isEmpty() || state.isCommitted()) {
            return false;
        }
        PureExpr temp = pre.temps().get(0);
        List<GoalCell> cells = new ArrayList<>(pre.cells());
        if (!cells.removeIf(cell -> cell.address().equals(temp) && cell.access() == Access.OWNED)) {
            return false;
        }
        state = state.withPre(pre.withCells(cells).withCalls(List.of(), ListCopies.without(pre.temps(), temp)));
        steps.add(next -> new Plan.Release(temp, next));
        return true;
    }

    /** Drops the facts and variables that say nothing of the heap or the postcondition, which a helper then needs not. */
    private void forget() {
        Set<PureExpr> live = new HashSet<>(PureExprs.parts(
                Op.VARIABLE,
                ListCopies.join(state.pre().spatialParts(), state.post().parts())));
        List<PureExpr> facts = new ArrayList<>(state.pre().pure());
        boolean changed = true;
        while (changed) {
            List<PureExpr> mentions = new ArrayList<>();
            facts.forEach(fact -> mentions.addAll(variables(fact)));
            changed = facts.removeIf(fact -> !fact.is(Op.EQUAL)
                    && variables(fact).stream()
                            .anyMatch(variable -> !live.contains(variable)
                                    && !isProgramNumber(variable)
                                    && Collections.frequency(mentions, variable) == 1));
        }
        changed = true;
        while (changed) {
            changed = false;
            for (PureExpr fact : facts) {
                changed |= !Collections.disjoint(variables(fact), live) && live.addAll(variables(fact));
            }
        }
        facts.removeIf(fact -> !fact.equals(PureExprs.FALSE) && !live.containsAll(variables(fact)));
        state = state.withPre(state.pre().withPure(facts))
                .withProgram(state.program().stream().filter(live::contains).toList());
    }

    private boolean isProgramNumber(PureExpr variable) {
        return variable.sort() != Sort.LOC && state.program().contains(variable);
    }

    private static List<PureExpr> variables(PureExpr fact) {
        return PureExprs.parts(Op.VARIABLE, List.of(fact));
    }
}
