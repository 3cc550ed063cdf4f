package org.pika.synth.search.goal;

import java.util.function.UnaryOperator;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.ExprTerms;
import org.pika.synth.smt.Exprs;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;

/** {@code (base + offset) :-> value}, where the value may be {@link Exprs#ANY}. */
public record Cell(Expr base, int offset, Expr value, Access access) {
    /** A positive constant in the base moves to the offset. */
    public static Cell at(Expr base, int offset, Expr value, Access access) {
        if (base.is(Expr.Op.SUM) && base.number() > 0 && base.number() <= Integer.MAX_VALUE - offset) {
            return new Cell(Exprs.minus(base, Exprs.number(base.number())), offset + base.index(), value, access);
        }
        return new Cell(base, offset, value, access);
    }

    public Cell map(UnaryOperator<Expr> change) {
        return at(change.apply(base), offset, change.apply(value), access);
    }

    public Cell holding(Expr other) {
        return new Cell(base, offset, other, access);
    }

    public Cell with(Access other) {
        return new Cell(base, offset, value, other);
    }

    public Expr address() {
        return offset == 0 ? base : Exprs.plus(base, Exprs.number(offset));
    }

    public boolean isAt(Cell other) {
        return offset == other.offset && base.equals(other.base);
    }

    public Heaplet.Cell heaplet() {
        return new Heaplet.Cell(ExprTerms.term(base), offset, ExprTerms.term(value), access);
    }
}
