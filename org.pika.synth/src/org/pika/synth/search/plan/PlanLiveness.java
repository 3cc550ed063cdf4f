package org.pika.synth.search.plan;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.search.goal.Callee;
import org.pika.synth.search.goal.GoalBlock;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.matching.HeapMatch;
import org.pika.synth.smt.PureExpr;

/** What the program of a plan needs, so that it reads no cell and states no helper in vain. */
public final class PlanLiveness {
    private PlanLiveness() {}

    public static boolean isCalled(Plan.Helper helper) {
        return calls(helper.next(), helper.companion().callee());
    }

    private static boolean calls(Plan plan, Callee callee) {
        return plan instanceof Plan.Invoke invoke && invoke.callee() == callee
                || plan.rest().stream().anyMatch(rest -> calls(rest, callee));
    }

    static boolean needs(Plan plan, PureExpr variable) {
        if (plan instanceof Plan.Helper helper && isCalled(helper)) {
            return helper.companion().parameters().contains(variable);
        }
        if (plan instanceof Plan.Load load
                && load.cell().base().contains(variable)
                && needs(load.next(), load.variable())) {
            return true;
        }
        return computed(plan).stream().anyMatch(e -> e.contains(variable))
                || plan.rest().stream().anyMatch(rest -> needs(rest, variable));
    }

    private static List<PureExpr> computed(Plan plan) {
        if (plan instanceof Plan.Unfold unfold && unfold.arms().size() > 1) {
            return unfold.instance().predicate().cases().stream()
                    .map(each -> each.guardAt(unfold.instance()))
                    .toList();
        } else if (plan instanceof Plan.Test test) {
            return List.of(test.condition());
        } else if (plan instanceof Plan.Invoke invoke) {
            return ListCopies.join(written(invoke.match()), invoke.match().arguments());
        } else if (plan instanceof Plan.Commit commit) {
            return written(commit.match());
        } else if (plan instanceof Plan.Finish finish) {
            return ListCopies.join(
                    written(finish.match()),
                    finish.match().freed().stream().map(GoalBlock::base).toList());
        }
        return List.of();
    }

    private static List<PureExpr> written(HeapMatch match) {
        List<PureExpr> parts = new ArrayList<>();
        match.writes().forEach(cell -> parts.addAll(List.of(cell.base(), cell.value())));
        return parts;
    }
}
