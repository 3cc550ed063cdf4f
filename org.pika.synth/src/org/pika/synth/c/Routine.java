package org.pika.synth.c;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.c.Expr.Call;
import org.pika.synth.c.Expr.Variable;

/** A function definition, with a variable for each input. */
record Routine(Signature signature, List<Variable> parameters, List<Stmt> body) {
    String name() {
        return signature.name();
    }

    boolean isExported() {
        return signature.linkage() == Signature.Linkage.EXPORTED;
    }

    Routine withBody(List<Stmt> changed) {
        return new Routine(signature, parameters, changed);
    }

    /** The name of the callee of each call. */
    List<String> callees() {
        List<String> names = new ArrayList<>();
        Stmt.visitExpressions(body, expression -> {
            if (expression instanceof Call call) {
                names.add(call.callee().name());
            }
        });
        return names;
    }
}
