package org.pika.synth.search;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.search.goal.FreshVariables;
import org.pika.synth.search.goal.GoalAssertion;
import org.pika.synth.search.goal.GoalBlock;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.Lineage;
import org.pika.synth.search.goal.ListCopies;
import org.pika.synth.search.goal.PredicateDefinition;
import org.pika.synth.search.goal.SearchContext;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Access;

/** A goal after one clause has taken the place of a predicate in its precondition. */
record UnfoldedGoal(Plan.Arm arm, SearchGoal state) {
    static UnfoldedGoal of(
            SearchContext theory, SearchGoal state, GoalInstance instance, PredicateDefinition.Case chosen) {
        FreshVariables names = new FreshVariables(theory.variables(), state.names());
        List<PureExpr> fresh = ListCopies.map(chosen.locals(), names::fresh);
        GoalAssertion body = chosen.body().fill(ListCopies.join(instance.arguments(), fresh));
        List<GoalInstance> parts = new ArrayList<>();
        for (GoalInstance part : body.instances()) {
            PureExpr size = PureExprs.ANY;
            if (instance.hasSize()) {
                size = names.fresh("depth", Sort.INT);
                fresh.add(size);
                body = body.and(PureExprs.less(size, instance.size()));
            }
            Lineage lineage = instance.lineage().part(instance.predicate(), parts.size());
            parts.add(new GoalInstance(part.predicate(), part.arguments(), size, instance.access(), lineage));
        }
        if (instance.hasSize()) {
            body = body.and(PureExprs.atMost(PureExprs.ZERO, instance.size()));
        }
        body = (instance.access() == Access.BORROWED ? borrowed(body) : body).withInstances(parts);
        GoalAssertion rest =
                state.pre().withInstances(ListCopies.without(state.pre().instances(), instance));
        return new UnfoldedGoal(
                new Plan.Arm(chosen.index(), fresh),
                state.withPre(rest.plus(body)).withNames(names.taken()));
    }

    private static GoalAssertion borrowed(GoalAssertion body) {
        return GoalAssertion.ofHeap(
                        ListCopies.map(body.cells(), cell -> cell.with(Access.BORROWED)),
                        ListCopies.map(
                                body.blocks(), block -> new GoalBlock(block.base(), block.size(), Access.BORROWED)),
                        List.of())
                .withPure(body.pure());
    }
}
