package org.pika.synth.c.tree;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.c.tree.CExpr.Call;
import org.pika.synth.c.tree.CExpr.Variable;

/** A function definition, with a variable for each input. */
public record CFunction(CSignature signature, List<Variable> parameters, List<Stmt> body) {
    public String name() {
        return signature.name();
    }

    public boolean isExported() {
        return signature.linkage() == CSignature.Linkage.EXPORTED;
    }

    public CFunction withBody(List<Stmt> changed) {
        return new CFunction(signature, parameters, changed);
    }

    /** The name of the callee of each call. */
    public List<String> callees() {
        List<String> names = new ArrayList<>();
        Stmt.visitExpressions(body, expression -> {
            if (expression instanceof Call call) {
                names.add(call.callee().name());
            }
        });
        return names;
    }
}
