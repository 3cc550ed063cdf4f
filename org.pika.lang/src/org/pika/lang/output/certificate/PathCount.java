package org.pika.lang.output.certificate;

import java.util.List;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.Stmt;

/** The checker of loops follows each path apart, so tests whose sides meet again multiply its work. */
final class PathCount {
    /** Of statements, on all paths together, beyond which a function stays trusted. */
    private static final double MOST_STEPS = 20_000;

    private PathCount() {}

    static boolean isTooHigh(List<Stmt> body) {
        return steps(body, 0) > MOST_STEPS;
    }

    private static double steps(List<Stmt> body, double following) {
        double steps = following;
        for (int i = body.size() - 1; i >= 0; i--) {
            Stmt statement = body.get(i);
            boolean leaves = statement instanceof Stmt.Return
                    || statement instanceof Stmt.Stop
                    || statement instanceof Stmt.Goto
                    || statement instanceof Stmt.Label
                    || statement.equals(Stmt.CONTINUE);
            boolean mayPass = statement.bodies().size() <= 1;
            double own = leaves || !mayPass ? 1 : 1 + steps;
            for (List<Stmt> nested : statement.bodies()) {
                own += steps(nested, statement instanceof Stmt.Loop ? 0 : steps);
            }
            if (statement instanceof Stmt.Label) {
                // What follows is checked once or twice, however many paths come here.
                own = steps > MOST_STEPS ? steps : 1;
            }
            steps = statement.expressions().stream().anyMatch(PathCount::choosesEffect) ? 2 * own : own;
        }
        return steps;
    }

    private static boolean choosesEffect(CExpr expression) {
        return expression instanceof CExpr.Operation operation
                && operation.operator() == COperator.CONDITIONAL
                && CoqOperandWriter.hasEffect(expression);
    }
}
