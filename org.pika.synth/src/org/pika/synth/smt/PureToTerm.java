package org.pika.synth.smt;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.smt.PureExpr.Op;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;

/** From expressions back to SSL's terms. A hole becomes a variable of its name. */
public final class PureToTerm {
    private PureToTerm() {}

    public static List<Term> terms(List<PureExpr> expressions) {
        return expressions.stream().map(PureToTerm::term).toList();
    }

    /** As {@link #term}, with {@code true} and {@code false} for 1 and 0. */
    public static Term formula(PureExpr formula) {
        return formula.is(Op.NUMBER) ? new Term.Bool(formula.number() != 0) : term(formula);
    }

    public static Term term(PureExpr e) {
        return switch (e.op()) {
            case VARIABLE, HOLE -> new Term.Var(e.name());
            case NUMBER -> new Term.Int(e.number());
            case ANY -> Term.ANY;
            case SUM -> sum(e);
            case TIMES ->
                e.argument(0).equals(PureExprs.number(-1))
                        ? new Term.Unary(UnaryOp.NEGATE, term(e.argument(1)))
                        : chain(BinaryOp.TIMES, e);
            case REMAINDER -> chain(BinaryOp.MODULO, e);
            case IF -> new Term.Conditional(term(e.argument(0)), term(e.argument(1)), term(e.argument(2)));
            case NOT -> negation(e.argument(0));
            case AND -> chain(BinaryOp.AND, e);
            case OR -> chain(BinaryOp.OR, e);
            case EQUAL -> chain(BinaryOp.EQUAL, e);
            case AT_MOST, SUBSET -> chain(BinaryOp.AT_MOST, e);
            case MEMBER -> chain(BinaryOp.IN, e);
            case SINGLETON -> new Term.SetOf(terms(e.arguments()));
            case RANGE ->
                new Term.Interval(terms(e.arguments().stream().distinct().toList()));
            case UNION -> union(e);
            case MEET -> chain(BinaryOp.TIMES, e);
            case DIFFERENCE -> chain(BinaryOp.DIFFERENCE, e);
            case LOWER -> new Term.Unary(UnaryOp.LOWER, term(e.argument(0)));
            case UPPER -> new Term.Unary(UnaryOp.UPPER, term(e.argument(0)));
        };
    }

    private static Term chain(BinaryOp op, PureExpr e) {
        Term result = term(e.argument(0));
        for (int i = 1; i < e.arity(); i++) {
            result = new Term.Binary(op, result, term(e.argument(i)));
        }
        return result;
    }

    private static Term union(PureExpr e) {
        if (e.arity() == 0) {
            return e.sort() == Sort.SET ? new Term.SetOf(List.of()) : new Term.Interval(List.of());
        }
        return chain(e.sort() == Sort.SET ? BinaryOp.UNION : BinaryOp.PLUS, e);
    }

    private static Term negation(PureExpr e) {
        if (e.is(Op.AT_MOST)) {
            return new Term.Binary(BinaryOp.LESS, term(e.argument(1)), term(e.argument(0)));
        }
        return e.is(Op.EQUAL) ? chain(BinaryOp.NOT_EQUAL, e) : Term.not(term(e));
    }

    /** An address comes first, and a constant last, as a cell's offset does. */
    private static Term sum(PureExpr e) {
        List<PureExpr> parts = new ArrayList<>(e.arguments());
        parts.sort((a, b) -> Integer.compare(place(a), place(b)));
        if (e.number() != 0) {
            parts.add(isNegative(parts.get(0)) && e.number() > 0 ? 0 : parts.size(), PureExprs.number(e.number()));
        }
        Term result = term(parts.get(0));
        for (PureExpr part : parts.subList(1, parts.size())) {
            result = isNegative(part)
                    ? new Term.Binary(BinaryOp.MINUS, result, term(PureExprs.minus(PureExprs.ZERO, part)))
                    : new Term.Binary(BinaryOp.PLUS, result, term(part));
        }
        return result;
    }

    private static int place(PureExpr part) {
        if (part.sort() == Sort.LOC) {
            return 0;
        }
        return isNegative(part) ? 2 : 1;
    }

    private static boolean isNegative(PureExpr part) {
        PureExpr factor = part.is(Op.TIMES) ? part.argument(0) : part;
        return factor.is(Op.NUMBER) && factor.number() < 0 && factor.number() != Long.MIN_VALUE;
    }
}
