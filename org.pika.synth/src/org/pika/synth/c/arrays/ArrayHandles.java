package org.pika.synth.c.arrays;

import static org.pika.synth.c.arrays.FunctionDraft.call;
import static org.pika.synth.c.arrays.FunctionDraft.input;

import java.util.List;
import java.util.Optional;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/** Trusted step: the functions by which C makes, reads and gives up an array, whose struct is not its business. */
record ArrayHandles(ArrayOwners owners) {
    List<CFunction> functions() {
        CArray array = owners.array();
        CSignature.Input lent = input("array", array.layout().type(true));
        FunctionDraft size = draft("size", CType.SIZE, "", lent);
        FunctionDraft items = draft(
                "items",
                buffer(true),
                "They are lent until the array is given up or handed over."
                        + (array.isText() ? " A NUL follows them." : ""),
                lent);
        FunctionDraft from = draft(
                "from",
                array.type(),
                owners.freeItem().isPresent()
                        ? "A new array, which takes these items over."
                        : "A new array with a copy of these items.",
                input("items", buffer(false)),
                input("size", CType.SIZE));
        FunctionDraft copy =
                draft("copy", array.type(), "Another reference to the same array, in constant time.", lent);
        FunctionDraft free = draft(
                "free",
                CType.VOID,
                "Gives up a reference, and frees what no other holds.",
                input("array", array.type()));
        Variable freed = free.parameter(0);
        free.add(new Stmt.When(
                CExprs.test(COperator.NOT_EQUAL, freed, CExprs.zero(freed.type())),
                List.of(new Stmt.Do(call(owners.release(), freed)))));
        return List.of(
                size.returns(array.size(size.parameter(0))),
                items.returns(CExprs.convert(array.items(items.parameter(0)), buffer(true))),
                from.returns(array.of(from.parameter(0), from.parameter(1), CExprs.zero(CType.SIZE))),
                copy.returns(call(owners.retain(), copy.parameter(0))),
                free.ends(List.of(new Stmt.Return(Optional.empty()))));
    }

    /** A pointer to constant items. If those are pointers and only lent, what they point to is constant too. */
    private CType buffer(boolean isLent) {
        if (owners.array().item() instanceof CType.Pointer item) {
            return new CType.Pointer(new CType.Named(new CType.Pointer(item.target(), isLent).declare("const")), false);
        }
        return new CType.Pointer(owners.array().shownItem(), true);
    }

    private FunctionDraft draft(String member, CType result, String doc, CSignature.Input... inputs) {
        String name = CNames.safe(owners.array().layout().name() + "_" + member);
        return new FunctionDraft(FunctionDraft.signature(name, CSignature.Linkage.EXPORTED, result, doc, inputs));
    }
}
