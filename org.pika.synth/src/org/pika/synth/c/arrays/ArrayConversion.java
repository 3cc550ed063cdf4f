package org.pika.synth.c.arrays;

import static org.pika.synth.c.arrays.FunctionDraft.call;
import static org.pika.synth.c.arrays.FunctionDraft.input;
import static org.pika.synth.c.arrays.FunctionDraft.plus;
import static org.pika.synth.c.arrays.FunctionDraft.returning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.ssl.Range;

/**
 * Trusted step: the same items in another layout. They may hold such arrays again, so they are converted by a recursion,
 * which later steps keep off the C stack.
 *
 * @param location what an item that does not fit reports
 */
record ArrayConversion(CArray from, CArray to, Optional<CSignature> convertItem, String location) {
    List<CFunction> functions(CSignature signature, CGlobalNames globals) {
        FunctionDraft rest = new FunctionDraft(FunctionDraft.signature(
                globals.fresh(signature.name() + "_items"),
                CSignature.Linkage.STATIC,
                to.type(),
                "Converts the items from this one on.",
                input("from", from.layout().type(true)),
                input("to", to.type()),
                input("i", CType.SIZE)));
        FunctionDraft start = new FunctionDraft(signature);
        Variable made = start.let("to", to.allocate(from.size(start.parameter(0))));
        return List.of(
                start.returns(call(rest.signature(), start.parameter(0), made, CExprs.zero(CType.SIZE))), items(rest));
    }

    private CFunction items(FunctionDraft draft) {
        Variable source = draft.parameter(0);
        Variable target = draft.parameter(1);
        Variable index = draft.parameter(2);
        CExpr old = from.read(source, index);
        CExpr value = convertItem.map(convert -> call(convert, old)).orElse(old);
        Variable item = new Variable("item", to.slot().width().isNarrow() ? CType.WORD : value.type());
        List<Stmt> next = new ArrayList<>(List.of(new Stmt.Let(item, value)));
        if (to.holdsScalars()
                && !from.slot().width().range().isWithin(to.slot().width().range())) {
            next.add(misfit(item));
        }
        next.add(new Stmt.Assign(to.place(target, index), item));
        next.addAll(returning(call(draft.signature(), source, target, plus(index, 1))));
        CExpr isDone = CExprs.test(COperator.EQUAL, index, from.size(source));
        return draft.ends(List.of(new Stmt.Branch(isDone, returning(target), next)));
    }

    private Stmt misfit(Variable item) {
        Range range = to.slot().width().range();
        CExpr outside = CExprs.test(
                COperator.OR,
                CExprs.test(COperator.LESS, item, new CExpr.Literal(range.low(), CType.WORD)),
                CExprs.test(COperator.GREATER, item, new CExpr.Literal(range.high(), CType.WORD)));
        return new Stmt.When(
                outside,
                List.of(new Stmt.Stop(FunctionDraft.support(
                        CHelper.TRAP_AT_VALUE,
                        CType.VOID,
                        CExprs.text(location),
                        item,
                        CExprs.text("does not fit an item of the array, which is "
                                + to.slot().width().inPika())))));
    }
}
