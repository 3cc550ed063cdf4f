package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pika.synth.c.lowering.CLayout.Member;
import org.pika.synth.c.names.ScopedMap;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.COperator;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Stmt;

/** Trusted step: cells to typed fields. It follows, along one path, which constructor each block is written for. */
final class CellLowering {
    private final CLayouts layouts;
    private final ScopedMap<CExpr, Map<Integer, Member>> shapes = new ScopedMap<>();

    /** The variable that took over when a block was reused under another struct type. */
    private final ScopedMap<CExpr, Variable> successors = new ScopedMap<>();

    CellLowering(CLayouts layouts) {
        this.layouts = layouts;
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

    CExpr place(CExpr block, int offset) {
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
        return layout(block).isExtern() && member(block, offset).width().bytes() == 1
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
