package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.Stmt;

/** A function again, with variables of its own, since later steps take a variable to belong to one function. */
final class FunctionCopy {

    private final Map<Variable, Variable> variables = new HashMap<>();

    private FunctionCopy() {}

    static CFunction of(CFunction function) {
        FunctionCopy copy = new FunctionCopy();
        List<Variable> parameters =
                function.parameters().stream().map(copy::variable).toList();
        return new CFunction(function.signature(), parameters, copy.body(function.body()));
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
        return original.substitute(variables);
    }

    private Variable variable(Variable original) {
        return variables.computeIfAbsent(original, key -> new Variable(key.hint(), key.type()));
    }
}
