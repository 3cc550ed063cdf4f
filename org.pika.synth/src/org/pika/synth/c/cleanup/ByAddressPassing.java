package org.pika.synth.c.cleanup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Call;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/**
 * Trusted step: inputs and outputs that go by address get their pointers. Until here they are values, which is sound
 * because a borrowed cell does not change during the call, and which keeps addresses of locals out of loops and frames.
 */
public final class ByAddressPassing {
    private final Optional<Variable> output;

    private ByAddressPassing(Optional<Variable> output) {
        this.output = output;
    }

    public static CFunction introduce(CFunction routine) {
        Set<CExpr> assigned = new HashSet<>();
        Stmt.visit(routine.body(), statement -> {
            if (statement instanceof Stmt.Assign assign && assign.target() instanceof Variable variable) {
                assigned.add(variable);
            }
        });
        List<Variable> parameters = new ArrayList<>();
        List<Stmt> body = new ArrayList<>();
        Map<Variable, CExpr> reads = new HashMap<>();
        for (CSignature.Input input : routine.signature().inputs()) {
            Variable value = routine.parameters().get(parameters.size());
            Variable passed = input.byAddress() ? new Variable(value.hint(), input.passedType()) : value;
            parameters.add(passed);
            if (input.byAddress() && assigned.contains(value)) {
                body.add(new Stmt.Let(value, CExprs.dereference(passed)));
            } else if (input.byAddress()) {
                reads.put(value, CExprs.dereference(passed));
            }
        }
        Optional<Variable> output = routine.signature()
                .output()
                .filter(CSignature.Output::byAddress)
                .map(cell -> new Variable(cell.name(), new CType.Pointer(cell.type(), false)));
        output.ifPresent(parameters::add);
        body.addAll(
                reads.isEmpty()
                        ? routine.body()
                        : Stmt.mapExpressions(routine.body(), value -> value.substitute(reads)));
        return new CFunction(routine.signature().explicit(), parameters, new ByAddressPassing(output).body(body));
    }

    private List<Stmt> body(List<Stmt> body) {
        List<Stmt> out = new ArrayList<>();
        body.forEach(statement -> statement(statement, out));
        return out;
    }

    private void statement(Stmt statement, List<Stmt> out) {
        if (statement instanceof Stmt.Return exit && output.isPresent()) {
            statement(
                    new Stmt.Assign(
                            CExprs.dereference(output.orElseThrow()),
                            exit.value().orElseThrow()),
                    out);
            out.add(new Stmt.Return(Optional.empty()));
            return;
        }
        Optional<Call> writer = statement.expressions().stream()
                .filter(value -> value instanceof Call call && call.callee().writesThroughPointer())
                .map(Call.class::cast)
                .findFirst();
        if (writer.isEmpty()) {
            out.add(statement.map(value -> value instanceof Call call ? call(call, List.of()) : value, this::body));
            return;
        }
        Call call = writer.orElseThrow();
        if (statement instanceof Stmt.Assign assign && !(assign.target() instanceof Variable)) {
            out.add(new Stmt.Do(call(call, List.of(CExprs.addressOf(assign.target())))));
            return;
        }
        Variable written = statement instanceof Stmt.Let let ? let.variable() : new Variable("written", call.type());
        out.add(new Stmt.Let(written, CExprs.zero(written.type())));
        out.add(new Stmt.Do(call(call, List.of(CExprs.addressOf(written)))));
        if (!(statement instanceof Stmt.Let || statement instanceof Stmt.Do)) {
            out.add(statement.map(value -> value instanceof Call ? written : value, this::body));
        }
    }

    private static CExpr call(Call call, List<CExpr> output) {
        List<CExpr> operands = new ArrayList<>();
        for (CSignature.Input input : call.callee().inputs()) {
            CExpr value = call.operands().get(operands.size());
            operands.add(input.byAddress() ? CExprs.addressOf(cellHolding(value)) : value);
        }
        operands.addAll(output);
        return new Call(call.callee().explicit(), operands);
    }

    private static CExpr cellHolding(CExpr value) {
        return CExprs.isPlace(value) && value.type().equals(CType.WORD)
                ? value
                : new CExpr.Operation(COperator.COMPOUND_LITERAL, List.of(value), CType.WORD);
    }
}
