package org.pika.synth.search.goal;

import java.util.function.UnaryOperator;
import org.pika.synth.smt.PureExpr;
import org.pika.synth.smt.PureExprs;
import org.pika.synth.smt.PureToTerm;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;

/** {@code (base + offset) :-> value}, where the value may be {@link PureExprs#ANY}. */
public record GoalCell(PureExpr base, int offset, PureExpr value, Access access) {
    /** A positive constant in the base moves to the offset. */
    public static GoalCell at(PureExpr base, int offset, PureExpr value, Access access) {
        if (base.is(PureExpr.Op.SUM) && base.number() > 0 && base.number() <= Integer.MAX_VALUE - offset) {
            return new GoalCell(
                    PureExprs.minus(base, PureExprs.number(base.number())), offset + base.index(), value, access);
        }
        return new GoalCell(base, offset, value, access);
    }

    public GoalCell map(UnaryOperator<PureExpr> change) {
        return at(change.apply(base), offset, change.apply(value), access);
    }

    public GoalCell holding(PureExpr other) {
        return new GoalCell(base, offset, other, access);
    }

    public GoalCell with(Access other) {
        return new GoalCell(base, offset, value, other);
    }

    public PureExpr address() {
        return offset == 0 ? base : PureExprs.plus(base, PureExprs.number(offset));
    }

    public boolean isAt(GoalCell other) {
        return offset == other.offset && base.equals(other.base);
    }

    public Heaplet.Cell heaplet() {
        return new Heaplet.Cell(PureToTerm.term(base), offset, PureToTerm.term(value), access);
    }
}
