package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Call;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.Stmt;

/** A function again, with variables of its own, since later steps take a variable to belong to one function. */
final class FunctionCopy {
    private final Map<String, CSignature> renamed;
    private final Map<Variable, Variable> variables = new HashMap<>();

    private FunctionCopy(Map<String, CSignature> renamed) {
        this.renamed = renamed;
    }

    /** {@code renamed} has other signatures for some of the function and its callees. */
    static CFunction of(CFunction function, Map<String, CSignature> renamed) {
        FunctionCopy copy = new FunctionCopy(renamed);
        List<Variable> parameters =
                function.parameters().stream().map(copy::variable).toList();
        return new CFunction(copy.signature(function.signature()), parameters, copy.body(function.body()));
    }

    private List<Stmt> body(List<Stmt> body) {
        List<Stmt> out = new ArrayList<>();
        for (Stmt statement : body) {
            out.add(
                    statement instanceof Stmt.Let let
                            ? new Stmt.Let(variable(let.variable()), expression(let.value()))
                            : statement.map(this::expression, this::body));
        }
        return out;
    }

    private CExpr expression(CExpr original) {
        CExpr copy = original.substitute(variables);
        return copy instanceof Call call ? new Call(signature(call.callee()), call.operands()) : copy;
    }

    private Variable variable(Variable original) {
        return variables.computeIfAbsent(original, key -> new Variable(key.hint(), key.type()));
    }

    private CSignature signature(CSignature original) {
        return renamed.getOrDefault(original.name(), original);
    }
}
