package org.pika.synth.search;

import java.util.function.UnaryOperator;
import org.pika.synth.smt.Expr;
import org.pika.synth.smt.ExprTerms;
import org.pika.synth.smt.Exprs;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;

/** {@code (base + offset) :-> value}, where the value may be {@link Exprs#ANY}. */
record Cell(Expr base, int offset, Expr value, Access access) {
    /** A positive constant in the base moves to the offset. */
    static Cell at(Expr base, int offset, Expr value, Access access) {
        if (base.is(Expr.Op.SUM) && base.number() > 0 && base.number() <= Integer.MAX_VALUE - offset) {
            return new Cell(Exprs.minus(base, Exprs.number(base.number())), offset + base.index(), value, access);
        }
        return new Cell(base, offset, value, access);
    }

    Cell map(UnaryOperator<Expr> change) {
        return at(change.apply(base), offset, change.apply(value), access);
    }

    Cell holding(Expr other) {
        return new Cell(base, offset, other, access);
    }

    Expr address() {
        return offset == 0 ? base : Exprs.plus(base, Exprs.number(offset));
    }

    boolean isAt(Cell other) {
        return offset == other.offset && base.equals(other.base);
    }

    Heaplet.Cell heaplet() {
        return new Heaplet.Cell(ExprTerms.term(base), offset, ExprTerms.term(value), access);
    }
}
