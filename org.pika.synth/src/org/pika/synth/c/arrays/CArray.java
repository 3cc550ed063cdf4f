package org.pika.synth.c.arrays;

import static org.pika.synth.c.arrays.FunctionDraft.support;

import java.util.List;
import org.pika.synth.c.lowering.CLayout;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Width;

/**
 * An array layout as C expressions.
 *
 * @param failure what a failed allocation reports
 */
record CArray(CLayout layout, CType item, CExpr failure) {
    CType type() {
        return layout.type(false);
    }

    Slot.Field slot() {
        return layout.representation().item();
    }

    /** Whether C passes one that is read-only as a buffer. */
    boolean holdsScalars() {
        return slot().nested().isEmpty();
    }

    /** Whether a value may be a buffer that C has lent, whose items lie elsewhere. No other array pays for that test. */
    boolean mayBeLent() {
        return holdsScalars() && layout.home() == CLayout.Home.EVERY_HEADER;
    }

    boolean isText() {
        return slot().width() == Width.U8 && holdsScalars();
    }

    /** An item as the header has it. A {@code String} is any array of unsigned bytes, and C keeps text in chars. */
    CType shownItem() {
        return isText() ? CType.CHAR : item;
    }

    CExpr each() {
        return CExprs.sizeOf(item);
    }

    CExpr size(CExpr array) {
        return head(array, "size", CType.SIZE);
    }

    CExpr room(CExpr array) {
        return head(array, "room", CType.HALF_WORD);
    }

    private static CExpr head(CExpr array, String member, CType type) {
        return new CExpr.Field(support(CHelper.ARRAY, CType.OPAQUE, array), member, type);
    }

    /** The items of any value, to be read. */
    CExpr items(CExpr array) {
        CType.Pointer items = new CType.Pointer(item, true);
        return mayBeLent()
                ? new CExpr.Operation(COperator.CAST, List.of(support(CHelper.ITEMS, CType.OPAQUE, array)), items)
                : new CExpr.Field(array, "items", items);
    }

    CExpr read(CExpr array, CExpr index) {
        return new CExpr.Operation(COperator.INDEX, List.of(items(array), index), item);
    }

    /** An item of an array that has one owner, and so is no loan. */
    CExpr place(CExpr array, CExpr index) {
        CExpr items = new CExpr.Field(array, "items", new CType.Pointer(item, false));
        return new CExpr.Operation(COperator.INDEX, List.of(items, index), item);
    }

    CExpr allocate(CExpr size) {
        return support(CHelper.ARRAY_NEW, type(), size, CExprs.zero(CType.SIZE), each(), failure);
    }

    /** A new array with these bytes as its items. */
    CExpr of(CExpr items, CExpr size, CExpr room) {
        return support(CHelper.ARRAY_OF, type(), items, size, room, each(), failure);
    }
}
