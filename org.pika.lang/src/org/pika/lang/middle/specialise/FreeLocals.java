package org.pika.lang.middle.specialise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pika.lang.core.Expr;

/** The variables that an expression captures, in the order in which it mentions them. */
public final class FreeLocals {
    private final Map<String, Expr.Local> found = new LinkedHashMap<>();

    private FreeLocals() {}

    public static List<Expr.Local> of(Expr expr) {
        FreeLocals locals = new FreeLocals();
        locals.visit(expr, HashTreePSet.empty());
        return new ArrayList<>(locals.found.values());
    }

    private void visit(Expr expr, PSet<String> bound) {
        if (expr instanceof Expr.Local local && !bound.contains(local.name())) {
            found.putIfAbsent(local.name(), local);
        } else if (expr instanceof Expr.Lambda lambda) {
            visit(
                    lambda.body(),
                    bound.plusAll(lambda.parameters())
                            .plusAll(lambda.name().stream().toList()));
        } else if (expr instanceof Expr.Let let) {
            visit(let.value(), bound);
            visit(let.body(), bound.plus(let.name()));
        } else if (expr instanceof Expr.Case choice) {
            visit(choice.subject(), bound);
            for (Expr.Arm arm : choice.arms()) {
                PSet<String> inner = bound.plusAll(arm.pattern().variables().toList());
                arm.parts().forEach(part -> visit(part, inner));
            }
        } else {
            expr.parts().forEach(part -> visit(part, bound));
        }
    }
}
