package org.pika.synth.search;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;

/** Proposes a test, once some goal has turned out to be solvable where a condition holds. */
final class BranchMoves {
    private final Agenda agenda;
    private final int cost;

    BranchMoves(Agenda agenda, int cost) {
        this.agenda = agenda;
        this.cost = cost;
    }

    /**
     * The test goes as early as it can, since the other branch may need other calls. The steps from there become hints.
     *
     * @param keys of the tasks at this goal that found the condition
     */
    void propose(GoalNode node, PureExpr condition, List<Long> keys, int extraCost) {
        List<Long> hints = new ArrayList<>(keys);
        GoalNode earliest = node;
        while (earliest.previous()
                .filter(before -> before.knowledge.canCompute(condition)
                        && !before.state().isCommitted())
                .isPresent()) {
            hints.addAll(earliest.parent.keys);
            earliest = earliest.parent.owner;
        }
        GoalNode owner = earliest;
        if (owner.triedConditions.add(condition)) {
            SearchGoal state = owner.state();
            List<SearchGoal> premises = List.of(
                    state.withPre(state.pre().and(condition)),
                    state.withPre(state.pre().and(PureExprs.not(condition))));
            MoveNode move = new MoveNode(owner, premises, bodies -> new Plan.Test(condition, List.copyOf(bodies)));
            move.hints = hints;
            agenda.enqueue(owner, cost + extraCost, total -> agenda.start(move, total));
        }
    }
}
