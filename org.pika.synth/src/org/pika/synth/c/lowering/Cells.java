package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.pika.synth.c.lowering.Layout.Member;
import org.pika.synth.c.names.Scope;
import org.pika.synth.c.tree.CType;
import org.pika.synth.c.tree.Expr;
import org.pika.synth.c.tree.Expr.Variable;
import org.pika.synth.c.tree.Helper;
import org.pika.synth.c.tree.Stmt;

/** Trusted step: cells to typed fields. It follows, along one path, which constructor each block is written for. */
final class Cells {
    private final Layouts layouts;
    private final Scope<Expr, Map<Integer, Member>> shapes = new Scope<>();

    /** The variable that took over when a block was reused under another struct type. */
    private final Scope<Expr, Variable> successors = new Scope<>();

    Cells(Layouts layouts) {
        this.layouts = layouts;
    }

    <T> T nested(Supplier<T> walk) {
        return shapes.nested(() -> successors.nested(walk));
    }

    /** The pointer through which the block is reached now. */
    Expr current(Expr block) {
        Expr latest = block;
        while (latest instanceof Variable && successors.get(latest) != null) {
            latest = successors.get(latest);
        }
        return latest;
    }

    void shape(Expr block, Layout layout, String constructor) {
        shapes.put(block, layout.members().get(constructor));
    }

    void reshape(Expr block, Layout layout, String constructor, List<Stmt> out) {
        Expr reused = block;
        if (!block.type().equals(layout.type())) {
            Variable successor = new Variable(block instanceof Variable old ? old.hint() : "block", layout.type());
            out.add(new Stmt.Let(successor, new Expr.Support(Helper.REUSE, List.of(block), CType.OPAQUE)));
            successors.put(block, successor);
            reused = successor;
        }
        shape(reused, layout, constructor);
    }

    Expr place(Expr block, int offset) {
        return field(block, member(block, offset));
    }

    static Expr field(Expr block, Member member) {
        return new Expr.Field(block, member.name(), member.type().storage());
    }

    /** What is read from a borrowed block is borrowed. */
    CType valueType(Expr block, int offset) {
        CType type = member(block, offset).type();
        return type instanceof CType.Pointer pointer && ((CType.Pointer) block.type()).isConst()
                ? new CType.Pointer(pointer.target(), true)
                : type;
    }

    /** Whether the cell is padding in every constructor, so that nothing can depend on what it holds. */
    boolean isPadding(Expr block, int offset) {
        return layout(block).cells().get(offset).isEmpty();
    }

    /** Any member of the union gives the cell's word; the shape only picks the one that needs no cast. */
    private Member member(Expr block, int offset) {
        return Optional.ofNullable(shapes.get(block))
                .map(members -> members.get(offset))
                .orElseGet(() -> layout(block).cells().get(offset).get(0));
    }

    private Layout layout(Expr block) {
        return layouts.behind(block.type())
                .orElseThrow(() -> new IllegalArgumentException("a cell is reached through a pointer of no layout"));
    }
}
