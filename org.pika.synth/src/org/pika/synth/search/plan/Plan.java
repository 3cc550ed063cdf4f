package org.pika.synth.search.plan;

import java.util.List;
import java.util.Optional;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.GoalCell;
import org.pika.synth.search.goal.GoalFunc;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.matching.HeapMatch;
import org.pika.synth.smt.PureExpr;

/** The steps that solved a goal, and no others. {@link PlanReplay} turns them into the kernel's rules. */
public sealed interface Plan {
    /** The plans that follow this step. */
    default List<Plan> rest() {
        return List.of();
    }

    /** A step with one sequel. */
    sealed interface Step extends Plan {
        Plan next();

        @Override
        default List<Plan> rest() {
            return List.of(next());
        }
    }

    /** Reads a cell into a variable, which may be the ghost that it holds. */
    record Load(PureExpr variable, GoalCell cell, Plan next) implements Step {}

    /** Ends a temporary cell. */
    record Release(PureExpr temp, Plan next) implements Step {}

    /** A clause, the names of its variables and, if the search follows sizes here, those of its predicates' sizes. */
    record Arm(int clause, List<PureExpr> names) {}

    /** With one arm, no other clause can hold; otherwise there is an arm and a body for each. */
    record Unfold(GoalInstance instance, List<Arm> arms, List<Plan> rest) implements Plan {}

    /** Branches on a condition: first where it holds, then where it does not. */
    record Test(PureExpr condition, List<Plan> rest) implements Plan {}

    /** Sets up a call and makes it, perhaps because a {@code func} asks for it. */
    record Invoke(Callee callee, HeapMatch match, List<PureExpr> results, Optional<GoalFunc> func, Plan next)
            implements Step {}

    /** A goal that becomes a procedure of its own if anything below calls it. */
    record Helper(Companion companion, Plan next) implements Step {}

    /** Establishes the postcondition but for its {@code func}s. */
    record Commit(List<PureExpr> existentials, HeapMatch match, Plan next) implements Step {}

    /** Establishes the postcondition. */
    record Finish(List<PureExpr> existentials, HeapMatch match) implements Plan {}

    /** The precondition is false. */
    record Impossible() implements Plan {}
}
