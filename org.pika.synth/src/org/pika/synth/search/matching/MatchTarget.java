package org.pika.synth.search.matching;

import java.util.List;
import java.util.Optional;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.smt.PureExpr;

/** What a goal's heap is to be turned into: its postcondition, or the precondition of a callee. */
public record MatchTarget(GoalAssertion formula, List<PureExpr> holes, Optional<Callee> callee, boolean mayBranch) {
    public static MatchTarget postcondition(SearchGoal state) {
        return new MatchTarget(state.post(), state.existentials(), Optional.empty(), true);
    }

    public static MatchTarget call(Callee callee, GoalAssertion pre, boolean mayBranch) {
        return new MatchTarget(pre, callee.inputs(), Optional.of(callee), mayBranch);
    }

    /** Whether it must account for all memory. A call leaves a frame. */
    boolean isFinal() {
        return callee.isEmpty();
    }
}
