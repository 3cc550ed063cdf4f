package org.pika.synth.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.goal.PredicateDefinition;
import org.pika.synth.search.goal.SearchContext;
import org.pika.synth.search.plan.Companion;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;

/** Proposes to unfold each predicate of a precondition. A goal at which the program branches becomes a companion. */
final class UnfoldMoves {
    private final SearchContext theory;
    private final Agenda agenda;
    private final Map<PredicateDefinition, Boolean> exclusive = new HashMap<>();

    UnfoldMoves(SearchContext theory, Agenda agenda) {
        this.theory = theory;
        this.agenda = agenda;
    }

    void propose(GoalNode node) {
        for (GoalInstance instance : node.state().pre().instances()) {
            if (instance.predicate().canBeUnfolded()
                    && !instance.predicate().cases().isEmpty()) {
                List<PredicateDefinition.Case> seen = instance.predicate().cases().stream()
                        .filter(each -> node.knowledge.where(each.guardAt(instance)) != 0)
                        .toList();
                boolean vanishes = seen.size() == 1 && seen.get(0).isEmpty();
                int cost = vanishes ? 0 : MoveCosts.unfolding(instance, seen.size() > 1);
                agenda.schedule(node, cost, instance.lineage().key(), total -> open(node, instance, total));
            }
        }
    }

    private void open(GoalNode node, GoalInstance instance, int cost) {
        List<PredicateDefinition.Case> cases = instance.predicate().cases();
        List<PredicateDefinition.Case> possible = cases.stream()
                .filter(each -> !node.knowledge.proves(PureExprs.not(each.guardAt(instance))))
                .toList();
        if (possible.size() < 2) {
            agenda.start(
                    move(node, instance, possible.isEmpty() ? cases.subList(0, 1) : possible, Optional.empty()), cost);
        } else if (cases.stream().allMatch(each -> node.knowledge.canCompute(each.guardAt(instance)))
                && exclusive.computeIfAbsent(instance.predicate(), this::hasExclusiveGuards)) {
            Optional<Companion> companion = isWorthCalling(node)
                    ? Optional.of(new Companion("helper " + agenda.goals(), node.state()))
                    : Optional.empty();
            MoveNode move = move(node, instance, cases, companion);
            move.companion = companion.map(Companion::callee);
            move.link = move.companion.map(callee -> TerminationForecast.entering(node, callee));
            agenda.start(move, cost);
        }
    }

    /** The root is a procedure already. */
    private static boolean isWorthCalling(GoalNode node) {
        return node.parent != null && !node.state().post().hasCalls();
    }

    /** Clauses without predicates come first: they are quickly solved, or quickly show the move to be hopeless. */
    private MoveNode move(
            GoalNode node, GoalInstance instance, List<PredicateDefinition.Case> cases, Optional<Companion> companion) {
        List<PredicateDefinition.Case> order = new ArrayList<>(cases);
        order.sort(Comparator.comparing(each -> each.body().instances().size()));
        List<UnfoldedGoal> unfoldings = order.stream()
                .map(each -> UnfoldedGoal.of(theory, node.state(), instance, each))
                .toList();
        List<Plan.Arm> arms = unfoldings.stream().map(UnfoldedGoal::arm).toList();
        MoveNode move =
                new MoveNode(node, unfoldings.stream().map(UnfoldedGoal::state).toList(), bodies -> {
                    Plan unfold = new Plan.Unfold(instance, arms, List.copyOf(bodies));
                    return companion.isPresent() ? new Plan.Helper(companion.get(), unfold) : unfold;
                });
        move.keys = List.of(instance.lineage().key());
        return move;
    }

    private boolean hasExclusiveGuards(PredicateDefinition definition) {
        List<PureExpr> earlier = new ArrayList<>();
        for (PredicateDefinition.Case each : definition.cases()) {
            PureExpr guard = each.guard().fill(theory::variable);
            if (!theory.solver().proves(List.of(guard), PureExprs.and(ListCopies.map(earlier, PureExprs::not)))) {
                return false;
            }
            earlier.add(guard);
        }
        return true;
    }
}
