package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pika.synth.c.lowering.CLayout.Member;
import org.pika.synth.c.names.ScopedMap;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CExprs;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.program.Statement;
import org.pika.synth.representation.Extent;
import org.pika.synth.ssl.Shape;

/** Checked step: cells to typed fields. It follows, along one path, which constructor each block is written for. */
final class CellLowering {
    private final CLayouts layouts;
    private final String location;
    private final ScopedMap<CExpr, Map<Integer, Member>> shapes = new ScopedMap<>();

    /** The variable that took over when a block was reused under another struct type. */
    private final ScopedMap<CExpr, Variable> successors = new ScopedMap<>();

    /** {@code location} is what a failed allocation reports. */
    CellLowering(CLayouts layouts, String location) {
        this.layouts = layouts;
        this.location = location;
    }

    <T> T nested(Supplier<T> walk) {
        return shapes.nested(() -> successors.nested(walk));
    }

    /** The pointer through which the block is reached now. */
    CExpr current(CExpr block) {
        CExpr latest = block;
        while (latest instanceof Variable && successors.get(latest) != null) {
            latest = successors.get(latest);
        }
        return latest;
    }

    void shape(CExpr block, CLayout layout, String constructor) {
        shapes.put(block, layout.members().get(constructor));
    }

    void reshape(CExpr block, CLayout layout, String constructor, List<Stmt> out) {
        CExpr reused = block;
        if (!block.type().equals(layout.type())) {
            Variable successor = new Variable(block instanceof Variable old ? old.hint() : "block", layout.type());
            out.add(new Stmt.Let(successor, new CExpr.Support(CHelper.REUSE, List.of(block), CType.OPAQUE)));
            successors.put(block, successor);
            reused = successor;
        }
        shape(reused, layout, constructor);
    }

    Variable allocate(Statement.Alloc alloc, List<Stmt> out) {
        Shape shape = alloc.shape()
                .orElseThrow(() -> new IllegalArgumentException("the block " + alloc.name() + " has no layout"));
        CLayout layout = layouts.get(shape.layout());
        CType.Pointer type = (CType.Pointer) layout.type();
        List<CExpr> operands = List.of(new CExpr.Verbatim(type.target().spelling(), CType.VOID), CExprs.text(location));
        CExpr memory = new CExpr.Support(layout.isExtern() ? CHelper.NEW_EXTERN : CHelper.NEW, operands, type);
        Variable block = Bindings.declare(alloc.name(), type, memory, out);
        shape(block, layout, shape.constructor());
        if (layout.isCounted()) {
            out.add(new Stmt.Assign(field(block, CLayout.COUNT), new CExpr.Literal(1, CType.WORD)));
        }
        return block;
    }

    Stmt free(CExpr block, int cells) {
        CExpr size = block.type() instanceof CType.Pointer pointer && pointer.target() instanceof CType.Struct struct
                ? CExprs.sizeOf(struct)
                : new CExpr.Literal(Extent.bytes(cells), CType.SIZE);
        CHelper helper = isExtern(block) ? CHelper.FREE_EXTERN : CHelper.FREE;
        return new Stmt.Do(new CExpr.Support(helper, List.of(block, size), CType.VOID));
    }

    /** C's own member may be of another enumeration, which takes a number but not one of our constants. */
    Stmt write(CExpr block, int offset, CExpr value) {
        CExpr place = placeFor(block, offset, Optional.of(value));
        CType type = valueType(block, offset);
        boolean narrows = place.type() instanceof CType.Narrow
                && (type.equals(CType.WORD) || isExtern(block) && type instanceof CType.Enumeration);
        return new Stmt.Assign(place, CExprs.convert(value, narrows ? place.type() : type));
    }

    private boolean isExtern(CExpr block) {
        return layouts.behind(block.type()).filter(CLayout::isExtern).isPresent();
    }

    private CExpr place(CExpr block, int offset) {
        return field(block, member(block, offset));
    }

    /** The place, for any word or for a literal. Half a word holds only a tag. */
    CExpr placeFor(CExpr block, int offset, Optional<CExpr> value) {
        boolean fits = value.filter(it -> it instanceof CExpr.Literal literal && CLayouts.fitsHalfWord(literal.value()))
                .isPresent();
        if (!fits && layout(block).isBesideCount(offset)) {
            throw new UnprintableProgram(
                    "the tag's cell in a block of " + layout(block).name() + " can hold only a tag");
        }
        return place(block, offset);
    }

    static CExpr field(CExpr block, Member member) {
        if (!member.hasName() || member.isOpaque()) {
            CExpr type = new CExpr.Verbatim(member.storage().spelling(), CType.VOID);
            return new CExpr.Support(
                    CHelper.TAG,
                    List.of(type, block, new CExpr.Literal(member.offset(), CType.SIZE)),
                    member.storage());
        }
        return new CExpr.Field(block, member.name(), member.storage());
    }

    /** The cell's content. C's own struct may have a plain {@code char} for a byte of either sign. */
    CExpr read(CExpr block, int offset) {
        CExpr place = place(block, offset);
        return isExtern(block) && member(block, offset).width().bytes() == 1
                ? new CExpr.Operation(COperator.CAST, List.of(place), place.type())
                : place;
    }

    /** What is read from a borrowed block is borrowed. */
    CType valueType(CExpr block, int offset) {
        CType type = member(block, offset).type();
        return type instanceof CType.Pointer pointer && ((CType.Pointer) block.type()).isConst()
                ? new CType.Pointer(pointer.target(), true)
                : type;
    }

    /** Whether the cell is padding in every constructor, so that nothing can depend on what it holds. */
    boolean isPadding(CExpr block, int offset) {
        return layout(block).cells().get(offset).isEmpty();
    }

    /** Any member of the union gives the cell's word; the shape only picks the one that needs no cast. */
    private Member member(CExpr block, int offset) {
        return Optional.ofNullable(shapes.get(block))
                .map(members -> members.get(offset))
                .orElseGet(() -> layout(block).cells().get(offset).get(0));
    }

    private CLayout layout(CExpr block) {
        if (block.type() instanceof CType.Value root) {
            throw new UnprintableProgram(
                    "a block of " + root.layout() + " is reached under a name that no match gave it");
        }
        return layouts.behind(block.type())
                .orElseThrow(() -> new IllegalArgumentException("a cell is reached through a pointer of no layout"));
    }
}
