package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.Stmt;

/**
 * Checked step: a variable that outlives many recursive calls goes into the frame once, and is read from there.
 * Saving it at each call would make the code for a wide constructor quadratic.
 */
final class Spills {
    private static final int MOST_SAVES = 4;

    private final ExplicitStack frames;
    private final Predicate<Stmt> isRecursive;

    /** For each local, how many recursive calls precede it on its path. */
    private final Map<Variable, Integer> births = new HashMap<>();

    private final Set<Variable> spilled = new HashSet<>();

    private Spills(ExplicitStack frames, Predicate<Stmt> isRecursive) {
        this.frames = frames;
        this.isRecursive = isRecursive;
    }

    static List<Stmt> introduce(List<Stmt> body, ExplicitStack frames, Predicate<Stmt> isRecursive) {
        Spills spills = new Spills(frames, isRecursive);
        spills.find(body, 0);
        return spills.spilled.isEmpty() ? body : spills.rewrite(body, 0, false);
    }

    private void find(List<Stmt> body, int callsBefore) {
        int calls = callsBefore;
        for (Stmt statement : body) {
            for (CExpr expression : statement.expressions()) {
                spilled.addAll(distant(expression, calls));
            }
            calls += isRecursive.test(statement) ? 1 : 0;
            if (statement instanceof Stmt.Let let) {
                births.put(let.variable(), calls);
            }
            for (List<Stmt> nested : statement.bodies()) {
                find(nested, calls);
            }
        }
    }

    private List<Stmt> rewrite(List<Stmt> body, int callsBefore, boolean hadFrame) {
        List<Stmt> out = new ArrayList<>();
        int calls = callsBefore;
        boolean hasFrame = hadFrame;
        for (Stmt statement : body) {
            int now = calls;
            boolean inherited = hasFrame;
            out.add(statement.map(each -> fromFrame(each, now), nested -> rewrite(nested, now, inherited)));
            calls += isRecursive.test(statement) ? 1 : 0;
            if (statement instanceof Stmt.Let let && spilled.contains(let.variable())) {
                if (!hasFrame) {
                    out.add(frames.reserve());
                    hasFrame = true;
                }
                out.add(new Stmt.Assign(frames.kept(let.variable()), let.variable()));
            }
        }
        return out;
    }

    private CExpr fromFrame(CExpr expression, int calls) {
        Map<Variable, CExpr> slots = new HashMap<>();
        distant(expression, calls).forEach(variable -> slots.put(variable, frames.kept(variable)));
        return expression.substitute(slots);
    }

    private List<Variable> distant(CExpr expression, int calls) {
        return expression.variables().stream()
                .filter(variable -> calls - births.getOrDefault(variable, calls) > MOST_SAVES)
                .toList();
    }
}
