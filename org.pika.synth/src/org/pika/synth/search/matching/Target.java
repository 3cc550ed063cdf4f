package org.pika.synth.search.matching;

import java.util.List;
import java.util.Optional;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.Formula;
import org.pika.synth.search.goal.State;
import org.pika.synth.smt.Expr;

/** What a goal's heap is to be turned into: its postcondition, or the precondition of a callee. */
public record Target(Formula formula, List<Expr> holes, Optional<Callee> callee, boolean mayBranch) {
    public static Target postcondition(State state) {
        return new Target(state.post(), state.existentials(), Optional.empty(), true);
    }

    public static Target call(Callee callee, Formula pre, boolean mayBranch) {
        return new Target(pre, callee.inputs(), Optional.of(callee), mayBranch);
    }

    /** Whether it must account for all memory. A call leaves a frame. */
    boolean isFinal() {
        return callee.isEmpty();
    }
}
