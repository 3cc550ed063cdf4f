package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Call;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/**
 * A call after which its caller only returns. It is the last two statements of a path.
 *
 * @param hole the cell that takes the callee's result; without one, that is the caller's own result
 * @param result with a hole, what the caller returns
 */
record LastCall(Call call, Optional<CExpr> hole, Optional<CExpr> result) {
    static final int STATEMENTS = 2;

    static Optional<LastCall> of(List<Stmt> path) {
        if (path.size() < STATEMENTS || !(path.get(path.size() - 1) instanceof Stmt.Return exit)) {
            return Optional.empty();
        }
        Stmt last = path.get(path.size() - STATEMENTS);
        if (last instanceof Stmt.Let let
                && let.value() instanceof Call call
                && exit.value().equals(Optional.of(let.variable()))) {
            return Optional.of(new LastCall(call, Optional.empty(), Optional.empty()));
        }
        if (last instanceof Stmt.Do step
                && step.effect() instanceof Call call
                && call.type().equals(CType.VOID)
                && exit.value().isEmpty()) {
            return Optional.of(new LastCall(call, Optional.empty(), Optional.empty()));
        }
        return filling(last)
                .map(call -> new LastCall(call, Optional.of(last.expressions().get(0)), exit.value()));
    }

    /** The call of a statement that stores its result, unchanged, into a cell. */
    static Optional<Call> filling(Stmt statement) {
        return statement instanceof Stmt.Assign assign
                        && assign.value() instanceof Call call
                        && assign.target().type().equals(call.type().storage())
                ? Optional.of(call)
                : Optional.empty();
    }

    static List<LastCall> in(CFunction routine) {
        List<LastCall> found = new ArrayList<>();
        of(routine.body()).ifPresent(found::add);
        Stmt.visit(routine.body(), statement -> statement.bodies().forEach(path -> of(path).ifPresent(found::add)));
        return found;
    }

    /** Where to deliver the result: before the first call in the group that it can precede, so the hole need not outlive that. */
    int delivery(List<Stmt> steps, Set<String> group) {
        int earliest = steps.size();
        for (int i = earliest - 1; i >= 0 && result.orElse(null) instanceof CExpr.Variable returned; i--) {
            if (steps.get(i) instanceof Stmt.Let let && let.variable().equals(returned)) {
                break;
            }
            if (steps.get(i).expressions().stream()
                    .anyMatch(each -> each instanceof Call inner
                            && group.contains(inner.callee().name()))) {
                earliest = i;
            }
        }
        return earliest;
    }

    String callee() {
        return call.callee().name();
    }
}
