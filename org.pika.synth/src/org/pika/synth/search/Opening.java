package org.pika.synth.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.search.goal.Definition;
import org.pika.synth.search.goal.Instance;
import org.pika.synth.search.goal.Items;
import org.pika.synth.search.goal.Theory;
import org.pika.synth.search.plan.Companion;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;

/** Proposes to unfold each predicate of a precondition. A goal at which the program branches becomes a companion. */
final class Opening {
    private final Theory theory;
    private final Agenda agenda;
    private final Map<Definition, Boolean> exclusive = new HashMap<>();

    Opening(Theory theory, Agenda agenda) {
        this.theory = theory;
        this.agenda = agenda;
    }

    void propose(Node node) {
        for (Instance instance : node.state().pre().instances()) {
            if (instance.predicate().canBeUnfolded()
                    && !instance.predicate().cases().isEmpty()) {
                List<Definition.Case> seen = instance.predicate().cases().stream()
                        .filter(each -> node.knowledge.where(each.guardAt(instance)) != 0)
                        .toList();
                boolean vanishes = seen.size() == 1 && seen.get(0).isEmpty();
                int cost = vanishes ? 0 : Costs.unfolding(instance, seen.size() > 1);
                agenda.schedule(node, cost, instance.lineage().key(), total -> open(node, instance, total));
            }
        }
    }

    private void open(Node node, Instance instance, int cost) {
        List<Definition.Case> cases = instance.predicate().cases();
        List<Definition.Case> possible = cases.stream()
                .filter(each -> !node.knowledge.proves(Exprs.not(each.guardAt(instance))))
                .toList();
        if (possible.size() < 2) {
            agenda.start(
                    move(node, instance, possible.isEmpty() ? cases.subList(0, 1) : possible, Optional.empty()), cost);
        } else if (cases.stream().allMatch(each -> node.knowledge.canCompute(each.guardAt(instance)))
                && exclusive.computeIfAbsent(instance.predicate(), this::hasExclusiveGuards)) {
            Optional<Companion> companion = isWorthCalling(node)
                    ? Optional.of(new Companion("helper " + agenda.goals(), node.state()))
                    : Optional.empty();
            Move move = move(node, instance, cases, companion);
            move.companion = companion.map(Companion::callee);
            move.link = move.companion.map(callee -> Descent.entering(node, callee));
            agenda.start(move, cost);
        }
    }

    /** The root is a procedure already. */
    private static boolean isWorthCalling(Node node) {
        return node.parent != null && !node.state().post().hasCalls();
    }

    /** Clauses without predicates come first: they are quickly solved, or quickly show the move to be hopeless. */
    private Move move(Node node, Instance instance, List<Definition.Case> cases, Optional<Companion> companion) {
        List<Definition.Case> order = new ArrayList<>(cases);
        order.sort(Comparator.comparing(each -> each.body().instances().size()));
        List<Unfolding> unfoldings = order.stream()
                .map(each -> Unfolding.of(theory, node.state(), instance, each))
                .toList();
        List<Plan.Arm> arms = unfoldings.stream().map(Unfolding::arm).toList();
        Move move = new Move(node, unfoldings.stream().map(Unfolding::state).toList(), bodies -> {
            Plan unfold = new Plan.Unfold(instance, arms, List.copyOf(bodies));
            return companion.isPresent() ? new Plan.Helper(companion.get(), unfold) : unfold;
        });
        move.keys = List.of(instance.lineage().key());
        return move;
    }

    private boolean hasExclusiveGuards(Definition definition) {
        List<Expr> earlier = new ArrayList<>();
        for (Definition.Case each : definition.cases()) {
            Expr guard = each.guard().fill(theory::variable);
            if (!theory.solver().proves(List.of(guard), Exprs.and(Items.map(earlier, Exprs::not)))) {
                return false;
            }
            earlier.add(guard);
        }
        return true;
    }
}
