package org.pika.synth.c.arrays;

import static org.pika.synth.c.arrays.FunctionDraft.call;
import static org.pika.synth.c.arrays.FunctionDraft.input;
import static org.pika.synth.c.arrays.FunctionDraft.plus;
import static org.pika.synth.c.arrays.FunctionDraft.returning;
import static org.pika.synth.c.arrays.FunctionDraft.signature;
import static org.pika.synth.c.arrays.FunctionDraft.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pika.synth.c.names.CGlobalNames;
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

/**
 * Trusted step: the counts of one array layout. A copy is one more owner, and an array with several is copied before it is
 * changed.
 *
 * @param own the function that gives an array one owner, and so much room
 * @param copyItem how an item that has memory is copied; likewise {@code freeItem}
 */
record ArrayOwners(
        CArray array,
        CSignature retain,
        CSignature release,
        CSignature own,
        Optional<CSignature> copyItem,
        Optional<CSignature> freeItem) {

    static CSignature ownSignature(CArray array, CGlobalNames globals) {
        return signature(
                globals.fresh("own_" + array.layout().name()),
                Linkage.STATIC,
                array.type(),
                "The same items in a block that has no other owner, with room for so many more.",
                input("array", array.type()),
                input("room", CType.HALF_WORD));
    }

    CExpr copied(CExpr item) {
        return copyItem.map(copy -> call(copy, item)).orElse(item);
    }

    /** Makes the items from this index on, which were copied as bytes, the array's own. */
    void copyItems(FunctionDraft draft, Variable whole, CExpr from) {
        if (copyItem.isPresent()) {
            draft.forEach(
                    from,
                    array.size(whole),
                    i -> new Stmt.Assign(array.place(whole, i), copied(array.place(whole, i))));
        }
    }

    CFunction retainFunction() {
        FunctionDraft draft = new FunctionDraft(retain);
        return draft.returns(
                array.mayBeLent()
                        ? support(CHelper.ARRAY_KEEP, array.type(), draft.parameter(0), array.each(), array.failure())
                        : support(CHelper.ARRAY_RETAIN, array.type(), draft.parameter(0)));
    }

    /** Items may hold such arrays again, so they are freed by a recursion, which later steps keep off the C stack. */
    List<CFunction> releaseFunctions(CSignature directlyFreeItem, CGlobalNames globals) {
        FunctionDraft rest = new FunctionDraft(signature(
                globals.fresh("free_items_" + array.layout().name()),
                Linkage.STATIC,
                CType.VOID,
                "Frees the items from this one on, and then the block.",
                input("array", array.type()),
                input("i", CType.SIZE)));
        Variable whole = rest.parameter(0);
        Variable index = rest.parameter(1);
        Variable item = new Variable("item", array.item());
        List<Stmt> next = new ArrayList<>(
                List.of(new Stmt.Let(item, array.place(whole, index)), new Stmt.Do(call(directlyFreeItem, item))));
        next.addAll(returning(call(rest.signature(), whole, plus(index, 1))));
        CExpr isDone = CExprs.test(COperator.EQUAL, index, array.size(whole));
        return List.of(
                releaseFunction(last -> call(rest.signature(), last, CExprs.zero(CType.SIZE))),
                rest.ends(List.of(new Stmt.Branch(isDone, returning(freeBlock(whole)), next))));
    }

    CFunction releaseFunction() {
        return releaseFunction(this::freeBlock);
    }

    private CFunction releaseFunction(UnaryOperator<CExpr> free) {
        FunctionDraft draft = new FunctionDraft(release);
        CExpr isLast = support(CHelper.ARRAY_LET_GO, CType.BOOL, draft.parameter(0));
        return draft.ends(List.of(new Stmt.Branch(
                isLast, returning(free.apply(draft.parameter(0))), List.of(new Stmt.Return(Optional.empty())))));
    }

    private CExpr freeBlock(CExpr block) {
        return support(CHelper.ARRAY_FREE, CType.VOID, block, array.each());
    }

    CFunction ownFunction() {
        FunctionDraft draft = new FunctionDraft(own);
        Variable old = draft.parameter(0);
        Variable room = draft.parameter(1);
        CExpr resized = support(CHelper.ARRAY_RESIZE, array.type(), old, room, array.each(), array.failure());
        draft.add(new Stmt.When(support(CHelper.IS_UNIQUE, CType.BOOL, old), returning(resized)));
        Variable copy = draft.let("copy", array.of(array.items(old), array.size(old), room));
        copyItems(draft, copy, CExprs.zero(CType.SIZE));
        draft.add(new Stmt.Do(call(release, old)));
        return draft.returns(copy);
    }

    /** From here on the variable holds an array with one owner. It gets this room if it had others, or was {@code cramped}. */
    void unshare(FunctionDraft draft, Variable variable, Optional<CExpr> cramped, CExpr room) {
        CExpr isShared = CExprs.not(support(CHelper.IS_OWN, CType.BOOL, variable));
        draft.add(new Stmt.When(
                cramped.map(test -> CExprs.test(COperator.OR, isShared, test)).orElse(isShared),
                List.of(new Stmt.Assign(variable, call(own, variable, room)))));
    }
}
