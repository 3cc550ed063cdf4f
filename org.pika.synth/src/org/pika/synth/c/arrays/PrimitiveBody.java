package org.pika.synth.c.arrays;

import static org.pika.synth.c.arrays.FunctionDraft.call;
import static org.pika.synth.c.arrays.FunctionDraft.plus;
import static org.pika.synth.c.arrays.FunctionDraft.returning;
import static org.pika.synth.c.arrays.FunctionDraft.support;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/** Trusted step: the C of one primitive that makes, reads or changes an array. Each is safe whatever its operands. */
final class PrimitiveBody {
    /** The longest string literal that every compiler takes. */
    private static final int LONGEST_LITERAL = 4095;

    private static final int BYTES_ON_A_LINE = 24;

    private final ArrayOwners owners;
    private final CArray array;
    private final FunctionDraft draft;

    PrimitiveBody(ArrayOwners owners, CSignature signature) {
        this.owners = owners;
        this.array = owners.array();
        this.draft = new FunctionDraft(signature);
    }

    CFunction constant(String bytes) {
        draft.add(new Stmt.Text(
                "static const struct {\n    pika_array head;\n    uint8_t items[%d];\n} constant = {{PIKA_HIGHEST, 0, %d}, %s};"
                        .formatted(bytes.length() + 1, bytes.length(), initialiser(bytes))));
        return draft.returns(support(CHelper.CONSTANT, array.type(), new CExpr.Verbatim("constant", CType.OPAQUE)));
    }

    private static String initialiser(String bytes) {
        if (bytes.length() <= LONGEST_LITERAL) {
            return CText.string(bytes.getBytes(StandardCharsets.ISO_8859_1));
        }
        StringBuilder list = new StringBuilder("{");
        for (int i = 0; i < bytes.length(); i++) {
            list.append(i % BYTES_ON_A_LINE == 0 ? "\n    " : " ")
                    .append((int) bytes.charAt(i))
                    .append(',');
        }
        return list.append("\n}").toString();
    }

    CFunction filled() {
        Variable size = draft.let("count", unsigned(draft.parameter(0)));
        Variable made = draft.let("array", array.allocate(size));
        draft.forEach(size, i -> new Stmt.Assign(array.place(made, i), owners.copied(draft.parameter(1))));
        return draft.returns(made);
    }

    CFunction reserve() {
        makeRoom(draft.parameter(1), draft.parameter(0));
        return draft.returns(draft.parameter(1));
    }

    CFunction size() {
        return draft.returns(support(CHelper.SIZE, CType.WORD, draft.parameter(0)));
    }

    CFunction has() {
        return draft.returns(has(draft.parameter(0), draft.parameter(1)));
    }

    CFunction at() {
        draft.require(has(draft.parameter(0), draft.parameter(1)));
        return draft.returns(owners.copied(array.read(draft.parameter(1), draft.parameter(0))));
    }

    CFunction peek() {
        draft.require(has(draft.parameter(0), draft.parameter(1)));
        return draft.returns(array.read(draft.parameter(1), draft.parameter(0)));
    }

    CFunction put() {
        Variable whole = changing(draft.parameter(2), draft.parameter(0));
        CExpr place = array.place(whole, draft.parameter(0));
        owners.freeItem().ifPresent(free -> draft.add(new Stmt.Do(call(free, place))));
        draft.assign(place, draft.parameter(1));
        return draft.returns(whole);
    }

    CFunction swap() {
        Variable whole = changing(draft.parameter(2), draft.parameter(0), draft.parameter(1));
        Variable first = draft.let("first", array.place(whole, draft.parameter(0)));
        draft.assign(array.place(whole, draft.parameter(0)), array.place(whole, draft.parameter(1)));
        draft.assign(array.place(whole, draft.parameter(1)), first);
        return draft.returns(whole);
    }

    CFunction push() {
        Variable whole = draft.parameter(1);
        draft.assign(array.place(whole, lengthen(whole)), draft.parameter(0));
        return draft.returns(whole);
    }

    CFunction give() {
        Variable index = draft.parameter(0);
        Variable whole = draft.parameter(2);
        Variable end = lengthen(whole);
        draft.require(has(index, whole));
        draft.assign(array.place(whole, end), draft.parameter(1));
        draft.assign(array.place(whole, end), array.place(whole, index));
        draft.assign(array.place(whole, index), draft.parameter(1));
        return draft.returns(whole);
    }

    CFunction equal(CArray other) {
        Variable left = draft.parameter(0);
        Variable right = draft.parameter(1);
        Variable size = draft.let("size", array.size(left));
        List<Stmt> differ = returning(new CExpr.Literal(0, CType.BOOL));
        draft.add(new Stmt.When(CExprs.test(COperator.NOT_EQUAL, size, other.size(right)), differ));
        if (array.item().equals(other.item())) {
            return draft.returns(
                    support(CHelper.SAME_ITEMS, CType.BOOL, array.items(left), other.items(right), size, array.each()));
        }
        draft.forEach(
                size,
                i -> new Stmt.When(
                        CExprs.test(COperator.NOT_EQUAL, widened(array.read(left, i)), widened(other.read(right, i))),
                        differ));
        return draft.returns(new CExpr.Literal(1, CType.BOOL));
    }

    private static CExpr widened(CExpr item) {
        return new CExpr.Operation(COperator.CAST, List.of(item), CType.WORD);
    }

    CFunction slice() {
        Variable part = draft.let("slice", ofRange((items, size) -> array.of(items, size, CExprs.zero(CType.SIZE))));
        owners.copyItems(draft, part, CExprs.zero(CType.SIZE));
        return draft.returns(part);
    }

    CFunction view() {
        return draft.returns(
                ofRange((items, size) -> support(CHelper.VIEW, array.type(), draft.parameter(3), items, size)));
    }

    /** What is made of the address and the size of a slice. */
    private CExpr ofRange(BinaryOperator<CExpr> make) {
        Variable from = draft.let("from", unsigned(draft.parameter(0)));
        Variable to = draft.let("to", unsigned(draft.parameter(1)));
        Variable whole = draft.parameter(2);
        draft.require(CExprs.test(
                COperator.AND,
                CExprs.test(COperator.AT_MOST, from, to),
                CExprs.test(COperator.AT_MOST, to, array.size(whole))));
        return make.apply(
                CExprs.addressOf(array.read(whole, from)),
                new CExpr.Operation(COperator.MINUS, List.of(to, from), CType.SIZE));
    }

    CFunction append() {
        Variable whole = draft.parameter(0);
        Variable more = draft.parameter(1);
        makeRoom(whole, draft.let("wanted", support(CHelper.SIZE, CType.WORD, more)));
        Variable end = draft.let("end", array.size(whole));
        draft.add(new Stmt.Do(support(
                CHelper.ARRAY_EXTEND,
                CType.VOID,
                whole,
                end,
                array.items(more),
                array.size(more),
                array.each(),
                array.failure())));
        owners.copyItems(draft, whole, end);
        return draft.returns(whole);
    }

    CFunction pop(CSignature pair) {
        Variable whole = draft.parameter(0);
        draft.require(has(CExprs.zero(CType.WORD), whole));
        Variable last = shorten(whole);
        Variable item = draft.let("item", array.place(whole, last));
        terminate(whole, last);
        return draft.returns(call(pair, item, whole));
    }

    CFunction take(CSignature pair) {
        Variable index = draft.parameter(0);
        Variable whole = draft.parameter(1);
        draft.require(has(index, whole));
        Variable last = shorten(whole);
        Variable item = draft.let("item", array.place(whole, index));
        draft.assign(array.place(whole, index), array.place(whole, last));
        terminate(whole, last);
        return draft.returns(call(pair, item, whole));
    }

    CFunction lift(CSignature pair) {
        Variable whole = changing(draft.parameter(1), draft.parameter(0));
        return draft.returns(call(pair, array.place(whole, draft.parameter(0)), whole));
    }

    /** Only for an array that {@link #lift} gave, and the same index. */
    CFunction replace() {
        draft.assign(array.place(draft.parameter(2), draft.parameter(0)), draft.parameter(1));
        return draft.returns(draft.parameter(2));
    }

    private void makeRoom(Variable whole, Variable wanted) {
        owners.unshare(
                draft,
                whole,
                Optional.of(CExprs.test(COperator.LESS, array.room(whole), wanted)),
                growth(whole, wanted));
    }

    private static CExpr unsigned(CExpr number) {
        return new CExpr.Operation(COperator.CAST, List.of(number), CType.SIZE);
    }

    private Variable changing(Variable whole, Variable... indices) {
        Stream.of(indices).forEach(index -> draft.require(has(index, whole)));
        owners.unshare(draft, whole, Optional.empty(), CExprs.zero(CType.SIZE));
        return whole;
    }

    /** Adds a place at the end, and gives its index. A small block has room for a few items anyway. */
    private Variable lengthen(Variable whole) {
        CExpr isFull = CExprs.test(COperator.EQUAL, array.room(whole), CExprs.zero(CType.SIZE));
        owners.unshare(
                draft,
                whole,
                Optional.of(isFull),
                growth(whole, new CExpr.Literal(array.isText() ? 7 : 3, CType.WORD)));
        Variable end = draft.let("end", array.size(whole));
        resize(whole, end, 1);
        terminate(whole, plus(end, 1));
        return end;
    }

    /** Gives up the last place, and gives its index. */
    private Variable shorten(Variable whole) {
        CExpr hasAllRoom =
                CExprs.test(COperator.EQUAL, array.room(whole), new CExpr.Verbatim("UINT32_MAX", CType.HALF_WORD));
        owners.unshare(draft, whole, Optional.of(hasAllRoom), CExprs.zero(CType.SIZE));
        Variable last = draft.let("last", plus(array.size(whole), -1));
        resize(whole, array.size(whole), -1);
        return last;
    }

    private void resize(Variable whole, CExpr size, int change) {
        draft.assign(array.size(whole), plus(size, change));
        draft.assign(array.room(whole), plus(array.room(whole), -change));
    }

    private void terminate(Variable whole, CExpr end) {
        if (array.isText()) {
            draft.assign(array.place(whole, end), CExprs.zero(CType.WORD));
        }
    }

    private static CExpr growth(Variable whole, CExpr wanted) {
        return support(CHelper.ARRAY_GROWTH, CType.HALF_WORD, whole, wanted);
    }

    private static CExpr has(CExpr index, CExpr whole) {
        return support(CHelper.HAS, CType.BOOL, index, whole);
    }
}
