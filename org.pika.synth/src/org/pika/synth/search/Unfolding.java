package org.pika.synth.search;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.search.goal.Block;
import org.pika.synth.search.goal.Definition;
import org.pika.synth.search.goal.Formula;
import org.pika.synth.search.goal.Instance;
import org.pika.synth.search.goal.Items;
import org.pika.synth.search.goal.Lineage;
import org.pika.synth.search.goal.Names;
import org.pika.synth.search.goal.State;
import org.pika.synth.search.goal.Theory;
import org.pika.synth.search.plan.Plan;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.Exprs;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.Access;

/** A goal after one clause has taken the place of a predicate in its precondition. */
record Unfolding(Plan.Arm arm, State state) {
    static Unfolding of(Theory theory, State state, Instance instance, Definition.Case chosen) {
        Names names = new Names(theory.variables(), state.names());
        List<Expr> fresh = Items.map(chosen.locals(), names::fresh);
        Formula body = chosen.body().fill(Items.join(instance.arguments(), fresh));
        List<Instance> parts = new ArrayList<>();
        for (Instance part : body.instances()) {
            Expr size = Exprs.ANY;
            if (instance.hasSize()) {
                size = names.fresh("depth", Sort.INT);
                fresh.add(size);
                body = body.and(Exprs.less(size, instance.size()));
            }
            Lineage lineage = instance.lineage().part(instance.predicate(), parts.size());
            parts.add(new Instance(part.predicate(), part.arguments(), size, instance.access(), lineage));
        }
        if (instance.hasSize()) {
            body = body.and(Exprs.atMost(Exprs.ZERO, instance.size()));
        }
        body = (instance.access() == Access.BORROWED ? borrowed(body) : body).withInstances(parts);
        Formula rest = state.pre().withInstances(Items.without(state.pre().instances(), instance));
        return new Unfolding(
                new Plan.Arm(chosen.index(), fresh),
                state.withPre(rest.plus(body)).withNames(names.taken()));
    }

    private static Formula borrowed(Formula body) {
        return Formula.ofHeap(
                        Items.map(body.cells(), cell -> cell.with(Access.BORROWED)),
                        Items.map(body.blocks(), block -> new Block(block.base(), block.size(), Access.BORROWED)),
                        List.of())
                .withPure(body.pure());
    }
}
