package org.pika.synth.c.cleanup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/** Checked step: two neighbouring statements become one, where the first only carries a value to the second. */
public final class Tidying {
    private final Map<CExpr, Integer> mentions = new HashMap<>();

    private Tidying() {}

    public static CFunction tidy(CFunction routine) {
        Tidying tidying = new Tidying();
        Stmt.visitExpressions(routine.body(), expression -> {
            if (expression instanceof Variable) {
                tidying.mentions.merge(expression, 1, Integer::sum);
            }
        });
        return routine.withBody(tidying.body(routine.body()));
    }

    private List<Stmt> body(List<Stmt> body) {
        List<Stmt> out = new ArrayList<>();
        for (Stmt original : body) {
            Stmt statement = original.mapBodies(this::body);
            Optional<Stmt> fused = out.isEmpty() ? Optional.empty() : fuse(out.get(out.size() - 1), statement);
            if (fused.isPresent()) {
                out.set(out.size() - 1, fused.orElseThrow());
            } else {
                out.add(statement);
            }
        }
        // Fusing can leave `x = x`, of which clang warns.
        out.removeIf(each -> each instanceof Stmt.Assign assign
                && assign.target() instanceof Variable
                && assign.target().equals(assign.value()));
        return out;
    }

    /** A call moves only into a statement that reads no memory besides, so that the order of effects stays. */
    private Optional<Stmt> fuse(Stmt previous, Stmt statement) {
        if (previous instanceof Stmt.When test
                && test.then().size() == 1
                && truth(statement).isPresent()) {
            boolean otherwise = truth(statement).orElseThrow();
            return truth(test.then().get(0))
                    .filter(then -> then != otherwise)
                    .map(then -> then ? test.condition() : CExprs.not(test.condition()))
                    .filter(CExprs::isTest)
                    .map(value -> new Stmt.Return(Optional.of(value)));
        }
        if (!(previous instanceof Stmt.Let let) || mentions.getOrDefault(let.variable(), 0) != 1) {
            return Optional.empty();
        }
        Variable carrier = let.variable();
        if (statement instanceof Stmt.Return exit && exit.value().equals(Optional.of(carrier))) {
            return Optional.of(new Stmt.Return(Optional.of(let.value())));
        }
        if (statement instanceof Stmt.Assign assign && assign.value().equals(carrier)) {
            return Optional.of(new Stmt.Assign(assign.target(), let.value()));
        }
        boolean isCopy = let.value() instanceof Variable && let.value().type().equals(carrier.type());
        if (isCopy
                && statement instanceof Stmt.Assign assign
                && assign.value().variables().contains(carrier)) {
            return Optional.of(
                    new Stmt.Assign(assign.target(), assign.value().substitute(Map.of(carrier, let.value()))));
        }
        if (statement instanceof Stmt.When test
                && let.value() instanceof CExpr.Call call
                && call.callee().isPlain()) {
            if (test.condition().equals(carrier) || test.condition().equals(CExprs.not(carrier))) {
                return Optional.of(new Stmt.When(test.condition().substitute(Map.of(carrier, call)), test.then()));
            }
        }
        return Optional.empty();
    }

    private static Optional<Boolean> truth(Stmt statement) {
        return statement instanceof Stmt.Return exit
                        && exit.value().orElse(null) instanceof CExpr.Literal literal
                        && literal.type().equals(CType.BOOL)
                ? Optional.of(literal.value() != 0)
                : Optional.empty();
    }
}
