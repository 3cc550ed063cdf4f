package org.pika.lang.middle.specialise;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pcollections.HashTreePSet;
import org.pcollections.PSet;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Pattern;

/** The variables that an expression captures, in the order in which it mentions them. */
final class FreeLocals {
    private final Map<String, Expr.Local> found = new LinkedHashMap<>();

    private FreeLocals() {}

    static List<Expr.Local> of(Expr expr) {
        FreeLocals locals = new FreeLocals();
        locals.visit(expr, HashTreePSet.empty());
        return new ArrayList<>(locals.found.values());
    }

    private void visit(Expr expr, PSet<String> bound) {
        if (expr instanceof Expr.Local local && !bound.contains(local.name())) {
            found.putIfAbsent(local.name(), local);
        } else if (expr instanceof Expr.Lambda lambda) {
            visit(lambda.body(), bound.plusAll(lambda.parameters()));
        } else if (expr instanceof Expr.Let let) {
            visit(let.value(), bound);
            visit(let.body(), bound.plus(let.name()));
        } else if (expr instanceof Expr.Case choice) {
            visit(choice.subject(), bound);
            choice.arms().forEach(arm -> visit(arm.body(), binding(arm.pattern(), bound)));
        } else {
            expr.parts().forEach(part -> visit(part, bound));
        }
    }

    private static PSet<String> binding(Pattern pattern, PSet<String> bound) {
        PSet<String> all = pattern instanceof Pattern.Bind bind ? bound.plus(bind.name()) : bound;
        if (pattern instanceof Pattern.Construct construct) {
            for (Pattern field : construct.fields()) {
                all = binding(field, all);
            }
        }
        return all;
    }
}
