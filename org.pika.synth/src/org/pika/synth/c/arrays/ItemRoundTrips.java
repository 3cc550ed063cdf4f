package org.pika.synth.c.arrays;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.Stmt;

/**
 * Trusted step: if nothing sees an array between a {@code take} and the {@code give} at the same index, its last item stays
 * where it is. Meanwhile the array has one owner, and a stale item. This needs variables that never change.
 */
final class ItemRoundTrips {
    private final Map<String, CSignature> takes;
    private final Map<String, CSignature> gives;

    /** For each occurrence of a variable, the statement that it is in. */
    private final ListMultimap<Variable, Stmt> uses = ArrayListMultimap.create();

    private final Map<CExpr, CSignature> callees = new IdentityHashMap<>();

    /** The maps have, for each primitive, the function that touches only its own item. */
    ItemRoundTrips(Map<String, CSignature> takes, Map<String, CSignature> gives) {
        this.takes = takes;
        this.gives = gives;
    }

    CFunction shorten(CFunction routine) {
        Stmt.visit(routine.body(), statement -> statement
                .expressions()
                .forEach(each -> each.visit(part -> {
                    if (part instanceof Variable variable) {
                        uses.put(variable, statement);
                    }
                })));
        Stmt.visit(routine.body(), statement -> {
            if (statement instanceof Stmt.Let let
                    && let.value() instanceof CExpr.Call take
                    && takes.containsKey(take.callee().name())) {
                follow(let.variable(), take);
            }
        });
        return routine.withBody(Stmt.mapExpressions(
                routine.body(),
                each -> callees.containsKey(each) ? new CExpr.Call(callees.get(each), each.operands()) : each));
    }

    private void follow(Variable pair, CExpr.Call take) {
        List<CExpr.Call> ends = new ArrayList<>();
        for (Stmt use : uses.get(pair)) {
            if (!(use instanceof Stmt.Let part && part.value() instanceof CExpr.Field field && field.base() == pair)) {
                return;
            }
            if (field.type().equals(take.callee().inputs().get(1).type())) {
                for (Stmt end : uses.get(part.variable())) {
                    if (!(end instanceof Stmt.Let let
                            && let.value() instanceof CExpr.Call give
                            && undoes(give, take)
                            && !give.operands().get(1).variables().contains(part.variable()))) {
                        return;
                    }
                    ends.add(give);
                }
            }
        }
        if (!ends.isEmpty()) {
            callees.put(take, takes.get(take.callee().name()));
            ends.forEach(give -> callees.put(give, gives.get(give.callee().name())));
        }
    }

    private boolean undoes(CExpr.Call give, CExpr.Call take) {
        return gives.containsKey(give.callee().name())
                && give.operands().get(0).equals(take.operands().get(0));
    }
}
