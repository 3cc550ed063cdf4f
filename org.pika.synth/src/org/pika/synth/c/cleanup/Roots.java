package org.pika.synth.c.cleanup;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.Stmt;

/**
 * Checked step: drops the store of a result that the cell holds already. A callee that starts with its argument in
 * the result cell, and returns that argument on every path, leaves the cell as it was.
 */
public final class Roots {
    private final Set<String> keepers = new HashSet<>();

    /** Looks at the routines before they become loops. */
    public Roots(List<CFunction> program) {
        program.stream().filter(Roots::keepsItsRoot).forEach(routine -> keepers.add(routine.name()));
    }

    private static boolean keepsItsRoot(CFunction routine) {
        Optional<CExpr.Variable> root = routine.signature().initial(routine.parameters());
        List<Stmt> others = new ArrayList<>();
        Stmt.visit(routine.body(), statement -> {
            if (statement instanceof Stmt.Return exit && !exit.value().equals(root)) {
                others.add(exit);
            }
        });
        return root.isPresent() && others.isEmpty();
    }

    public boolean keeps(String routine) {
        return keepers.contains(routine);
    }

    public CFunction dropStores(CFunction routine) {
        return routine.withBody(dropStores(routine.body()));
    }

    private List<Stmt> dropStores(List<Stmt> body) {
        return body.stream().map(this::dropStore).toList();
    }

    public Stmt dropStore(Stmt statement) {
        return statement instanceof Stmt.Assign assign
                        && assign.value() instanceof CExpr.Call call
                        && keepers.contains(call.callee().name())
                ? new Stmt.Do(call)
                : statement.mapBodies(this::dropStores);
    }
}
