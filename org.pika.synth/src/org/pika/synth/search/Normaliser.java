package org.pika.synth.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pika.synth.search.goal.Cell;
import org.pika.synth.search.goal.Definition;
import org.pika.synth.search.goal.Formula;
import org.pika.synth.search.goal.Instance;
import org.pika.synth.search.goal.Items;
import org.pika.synth.search.goal.Names;
import org.pika.synth.search.goal.State;
import org.pika.synth.search.goal.Theory;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Expr.Op;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Linear;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Access;

/** Takes the steps that can never be wrong: solves equations, reads cells, and unfolds predicates that are empty. */
final class Normaliser {
    private final Theory theory;
    private final List<UnaryOperator<Plan>> steps = new ArrayList<>();
    private State state;

    Normaliser(Theory theory, State start) {
        this.theory = theory;
        this.state = start;
        boolean changed = true;
        while (changed) {
            changed = solveAnEquation() || readACell() || unfoldAnEmptyPredicate() || releaseATemp();
        }
        forget();
    }

    State state() {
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
        for (Expr fact : state.pre().pure()) {
            if (fact.is(Op.EQUAL) && solve(fact.argument(0), fact.argument(1))) {
                return true;
            }
        }
        return false;
    }

    private boolean solve(Expr left, Expr right) {
        List<Expr> unknowns = Exprs.parts(Op.VARIABLE, List.of(left, right));
        unknowns.sort(Comparator.comparing((Expr variable) -> state.program().contains(variable))
                .thenComparing(variable -> !variable.equals(left) && !variable.equals(right))
                .thenComparing(variable -> -state.program().indexOf(variable))
                .thenComparing(variable -> -variable.name().length()));
        for (Expr unknown : unknowns) {
            Optional<Expr> value = valueOf(unknown, left, right)
                    .filter(found -> !state.program().contains(unknown) || isAsGoodAsAVariable(found));
            if (value.isPresent()) {
                state = state.replacing(unknown, value.get());
                return true;
            }
        }
        return false;
    }

    private static Optional<Expr> valueOf(Expr unknown, Expr left, Expr right) {
        if (unknown.equals(left) || unknown.equals(right)) {
            return Optional.of(unknown.equals(left) ? right : left).filter(value -> !value.contains(unknown));
        }
        boolean isNumeric = left.sort().isWord() && left.sort() != Sort.LOC && right.sort() != Sort.LOC;
        return isNumeric ? Linear.solve(left, right, unknown) : Optional.empty();
    }

    private boolean isAsGoodAsAVariable(Expr value) {
        boolean isOffset = value.sort() == Sort.LOC && state.canCompute(value);
        return value.is(Op.NUMBER) || state.program().contains(value) || isOffset;
    }

    private boolean readACell() {
        for (Cell cell : state.pre().cells()) {
            Expr content = cell.value();
            if (!content.is(Op.ANY) && !state.canCompute(content) && state.canCompute(cell.base())) {
                Expr variable = content.is(Op.VARIABLE) ? content : name(cell);
                state = state.withProgram(Items.join(state.program(), List.of(variable)));
                steps.add(next -> new Plan.Load(variable, cell, next));
                return true;
            }
        }
        return false;
    }

    private Expr name(Cell cell) {
        Names names = new Names(theory.variables(), state.names());
        Sort sort = cell.value().sort();
        Expr variable = names.fresh(sort == Sort.LOC ? "at" : "value", sort == Sort.LOC ? sort : Sort.INT);
        List<Cell> cells = Items.map(state.pre().cells(), each -> each == cell ? cell.holding(variable) : each);
        state = state.withNames(names.taken())
                .withPre(state.pre().withCells(cells).and(Exprs.equal(variable, cell.value())));
        return variable;
    }

    private boolean unfoldAnEmptyPredicate() {
        for (Instance instance : state.pre().instances()) {
            List<Definition.Case> possible = instance.predicate().cases().stream()
                    .filter(each -> !each.guardAt(instance).equals(Exprs.FALSE))
                    .toList();
            if (possible.size() == 1
                    && possible.get(0).isEmpty()
                    && instance.predicate().canBeUnfolded()) {
                Unfolding unfolding = Unfolding.of(theory, state, instance, possible.get(0));
                state = unfolding.state();
                steps.add(next -> new Plan.Unfold(instance, List.of(unfolding.arm()), List.of(next)));
                return true;
            }
        }
        return false;
    }

    private boolean releaseATemp() {
        Formula pre = state.pre();
        if (pre.temps().isEmpty() || state.isCommitted()) {
            return false;
        }
        Expr temp = pre.temps().get(0);
        List<Cell> cells = new ArrayList<>(pre.cells());
        if (!cells.removeIf(cell -> cell.address().equals(temp) && cell.access() == Access.OWNED)) {
            return false;
        }
        state = state.withPre(pre.withCells(cells).withCalls(List.of(), Items.without(pre.temps(), temp)));
        steps.add(next -> new Plan.Release(temp, next));
        return true;
    }

    /** Drops the facts and variables that say nothing of the heap or the postcondition, which a helper then needs not. */
    private void forget() {
        Set<Expr> live = new HashSet<>(Exprs.parts(
                Op.VARIABLE, Items.join(state.pre().spatialParts(), state.post().parts())));
        List<Expr> facts = new ArrayList<>(state.pre().pure());
        boolean changed = true;
        while (changed) {
            List<Expr> mentions = new ArrayList<>();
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
            for (Expr fact : facts) {
                changed |= !Collections.disjoint(variables(fact), live) && live.addAll(variables(fact));
            }
        }
        facts.removeIf(fact -> !fact.equals(Exprs.FALSE) && !live.containsAll(variables(fact)));
        state = state.withPre(state.pre().withPure(facts))
                .withProgram(state.program().stream().filter(live::contains).toList());
    }

    private boolean isProgramNumber(Expr variable) {
        return variable.sort() != Sort.LOC && state.program().contains(variable);
    }

    private static List<Expr> variables(Expr fact) {
        return Exprs.parts(Op.VARIABLE, List.of(fact));
    }
}
