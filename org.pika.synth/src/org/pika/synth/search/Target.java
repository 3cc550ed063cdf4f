package org.pika.synth.search;

import java.util.List;
import java.util.Optional;
import org.pika.synth.smt.Expr;

/** What a goal's heap is to be turned into: its postcondition, or the precondition of a callee. */
record Target(Formula formula, List<Expr> holes, Optional<Callee> callee, boolean mayBranch) {
    static Target postcondition(State state) {
        return new Target(state.post(), state.existentials(), Optional.empty(), true);
    }

    static Target call(Callee callee, Formula pre, boolean mayBranch) {
        return new Target(pre, callee.inputs(), Optional.of(callee), mayBranch);
    }

    /** Whether it must account for all memory. A call leaves a frame. */
    boolean isFinal() {
        return callee.isEmpty();
    }

    /** What a hole stands for in the goal that a back-link leads to, if that variable is still there. */
    Optional<Expr> original(Expr hole, Knowledge knowledge) {
        return callee.flatMap(known -> known.original(hole)).filter(knowledge::isInScope);
    }
}
