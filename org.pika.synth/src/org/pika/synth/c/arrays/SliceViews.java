package org.pika.synth.c.arrays;

import static org.pika.synth.c.arrays.FunctionDraft.support;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.c.lowering.CopyElision;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/**
 * Trusted step: a slice that {@link CopyElision} found to be only lent is a head on the stack, for items that stay where
 * they are. To its readers it is a buffer from C, so it is copied if one keeps or changes it.
 */
public final class SliceViews {
    private static final CType LOAN = new CType.Named("pika_loan");

    /** Stands for the address of a head until the loops are made. */
    static final CExpr SOME_HEAD = new CExpr.Verbatim("&view", new CType.Pointer(LOAN, false));

    /** For each function that starts a view, the same with a last input for the head. */
    private final Map<String, CSignature> placed = new HashMap<>();

    private final List<CFunction> functions = new ArrayList<>();

    SliceViews() {}

    /** Defines what stands for the {@code slice} and the free of an array that may be lent. */
    void define(ArrayOwners owners, CSignature start, CSignature end) {
        List<CSignature.Input> inputs = new ArrayList<>(start.inputs());
        inputs.add(FunctionDraft.input("head", SOME_HEAD.type()));
        placed.put(start.name(), start.withInputs(inputs));
        functions.add(new PrimitiveBody(owners, placed.get(start.name())).view());

        FunctionDraft draft = new FunctionDraft(end);
        CExpr head = new CExpr.Operation(COperator.CAST, List.of(draft.parameter(0)), SOME_HEAD.type());
        functions.add(draft.ends(FunctionDraft.returning(
                support(CHelper.END_LOAN, CType.VOID, head, owners.array().each()))));
    }

    List<CFunction> functions() {
        return functions;
    }

    /** Passes a head to each view. */
    public CFunction passHeads(CFunction routine) {
        return placed.isEmpty()
                ? routine
                : new CFunction(
                        routine.signature(), routine.parameters(), Stmt.mapExpressions(routine.body(), this::withHead));
    }

    private CExpr withHead(CExpr value) {
        if (!(value instanceof CExpr.Call call
                && placed.containsKey(call.callee().name()))) {
            return value;
        }
        List<CExpr> operands = new ArrayList<>(call.operands());
        operands.add(SOME_HEAD);
        return new CExpr.Call(placed.get(call.callee().name()), operands);
    }

    /** Declares the heads first, so that they last for as long as the function runs. */
    public CFunction declareHeads(CFunction routine) {
        if (placed.isEmpty()) {
            return routine;
        }
        List<Stmt> body = new ArrayList<>();
        List<Stmt> rest = Stmt.mapExpressions(routine.body(), value -> declared(value, body));
        body.addAll(rest);
        return new CFunction(routine.signature(), routine.parameters(), body);
    }

    private static CExpr declared(CExpr value, List<Stmt> declarations) {
        if (!value.equals(SOME_HEAD)) {
            return value.map(operand -> declared(operand, declarations));
        }
        Variable head = new Variable("view", LOAN);
        declarations.add(new Stmt.Declare(head));
        return CExprs.addressOf(head);
    }
}
