package org.pika.synth.c.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CSignature.Linkage;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/** A function whose statements are added one by one. */
final class FunctionDraft {
    private final CSignature signature;
    private final List<Variable> parameters;
    private final List<Stmt> body = new ArrayList<>();

    FunctionDraft(CSignature signature) {
        this.signature = signature;
        this.parameters = signature.inputs().stream()
                .map(input -> new Variable(input.name(), input.type()))
                .toList();
    }

    static CSignature signature(String name, Linkage linkage, CType result, String doc, CSignature.Input... inputs) {
        Optional<CSignature.Output> output = Optional.of(new CSignature.Output("out", result, false, Optional.empty()));
        return new CSignature(name, linkage, List.of(inputs), output.filter(it -> !result.equals(CType.VOID)), doc);
    }

    static CSignature.Input input(String name, CType type) {
        return new CSignature.Input(name, type, false);
    }

    /** Inputs that have no operand are links, and an item is a root. */
    static CExpr call(CSignature callee, CExpr... operands) {
        List<CExpr> passed = new ArrayList<>();
        for (CSignature.Input input : callee.inputs()) {
            passed.add(
                    passed.size() < operands.length
                            ? CExprs.convert(operands[passed.size()], input.type())
                            : CExprs.zero(input.type()));
        }
        return new CExpr.Call(callee, passed);
    }

    static CExpr support(CHelper helper, CType type, CExpr... operands) {
        return new CExpr.Support(helper, List.of(operands), type);
    }

    static CExpr plus(CExpr size, int change) {
        return new CExpr.Operation(
                change < 0 ? COperator.MINUS : COperator.PLUS,
                List.of(size, new CExpr.Literal(Math.abs(change), CType.SIZE)),
                CType.SIZE);
    }

    /** The statements that end a function with this value, or with this call. */
    static List<Stmt> returning(CExpr value) {
        if (value.type().equals(CType.VOID)) {
            return List.of(new Stmt.Do(value), new Stmt.Return(Optional.empty()));
        }
        Variable result = new Variable("result", value.type());
        return value instanceof CExpr.Call
                ? List.of(new Stmt.Let(result, value), new Stmt.Return(Optional.of(result)))
                : List.of(new Stmt.Return(Optional.of(value)));
    }

    CSignature signature() {
        return signature;
    }

    Variable parameter(int index) {
        return parameters.get(index);
    }

    Variable let(String name, CExpr value) {
        Variable variable = new Variable(name, value.type());
        body.add(new Stmt.Let(variable, value));
        return variable;
    }

    void add(Stmt statement) {
        body.add(statement);
    }

    void assign(CExpr place, CExpr value) {
        body.add(new Stmt.Assign(place, value));
    }

    void require(CExpr condition) {
        body.add(new Stmt.Do(support(CHelper.REQUIRE, CType.VOID, condition)));
    }

    /** A loop over the indices below a size. It cannot take part in a recursion. */
    void forEach(CExpr size, Function<CExpr, Stmt> step) {
        forEach(CExprs.zero(CType.SIZE), size, step);
    }

    void forEach(CExpr from, CExpr size, Function<CExpr, Stmt> step) {
        Variable index = let("i", from);
        body.add(new Stmt.Loop(
                Optional.of(CExprs.test(COperator.LESS, index, size)),
                List.of(step.apply(index), new Stmt.Assign(index, plus(index, 1)))));
    }

    CFunction returns(CExpr value) {
        return ends(returning(value));
    }

    CFunction ends(List<Stmt> ending) {
        body.addAll(ending);
        return new CFunction(signature, parameters, List.copyOf(body));
    }
}
