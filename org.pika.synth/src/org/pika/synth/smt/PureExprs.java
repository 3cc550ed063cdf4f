package org.pika.synth.smt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.pika.synth.smt.PureExpr.Op;

/** Builds expressions, folding constants and ordering sums and unions, so that equal ones mostly look alike. */
public final class PureExprs {
    public static final PureExpr ZERO = number(0);
    public static final PureExpr ONE = number(1);
    public static final PureExpr FALSE = ZERO;
    public static final PureExpr TRUE = ONE;

    /** {@code _}: no content, or no size. It is never a part of another expression. */
    public static final PureExpr ANY = new PureExpr(Op.ANY, Sort.INT, 0, "");

    private PureExprs() {}

    public static PureExpr number(long value) {
        return new PureExpr(Op.NUMBER, Sort.INT, value, "");
    }

    /** A term that is still to be chosen. Its name is only a suggestion. */
    public static PureExpr hole(int index, Sort sort, String name) {
        return new PureExpr(Op.HOLE, sort, index, name);
    }

    /** Zero, or the empty set or interval. */
    public static PureExpr nothing(Sort sort) {
        return sort.isWord() ? ZERO : new PureExpr(Op.UNION, sort, 0, "");
    }

    private static PureExpr of(Op op, Sort sort, PureExpr... arguments) {
        return new PureExpr(op, sort, 0, "", arguments);
    }

    private static PureExpr truth(boolean value) {
        return value ? TRUE : FALSE;
    }

    private static boolean isEmpty(PureExpr collection) {
        return collection.is(Op.UNION) && collection.arity() == 0;
    }

    public static PureExpr plus(PureExpr left, PureExpr right) {
        return new LinearSum().add(1, left).add(1, right).build();
    }

    public static PureExpr minus(PureExpr left, PureExpr right) {
        return new LinearSum().add(1, left).add(-1, right).build();
    }

    static PureExpr times(PureExpr left, PureExpr right) {
        if (left.is(Op.NUMBER)) {
            return new LinearSum().add(left.number(), right).build();
        }
        return right.is(Op.NUMBER) ? times(right, left) : of(Op.TIMES, Sort.INT, left, right);
    }

    static PureExpr remainder(PureExpr left, PureExpr right) {
        return of(Op.REMAINDER, Sort.INT, left, right);
    }

    public static PureExpr choose(PureExpr condition, PureExpr yes, PureExpr no) {
        if (condition.is(Op.NUMBER) || yes.equals(no)) {
            return condition.equals(FALSE) ? no : yes;
        }
        return of(Op.IF, yes.is(Op.NUMBER) ? no.sort() : yes.sort(), condition, yes, no);
    }

    public static PureExpr max(PureExpr left, PureExpr right) {
        return choose(atMost(left, right), right, left);
    }

    public static PureExpr not(PureExpr formula) {
        if (formula.is(Op.NUMBER)) {
            return truth(formula.equals(FALSE));
        }
        return formula.is(Op.NOT) ? formula.argument(0) : of(Op.NOT, Sort.BOOL, formula);
    }

    public static PureExpr and(Collection<PureExpr> formulas) {
        return junction(Op.AND, TRUE, formulas);
    }

    public static PureExpr or(Collection<PureExpr> formulas) {
        return junction(Op.OR, FALSE, formulas);
    }

    public static PureExpr implies(PureExpr premise, PureExpr conclusion) {
        return or(List.of(not(premise), conclusion));
    }

    private static PureExpr junction(Op op, PureExpr unit, Collection<PureExpr> formulas) {
        Set<PureExpr> parts = new LinkedHashSet<>();
        for (PureExpr formula : formulas) {
            if (formula.is(op)) {
                parts.addAll(formula.arguments());
            } else if (!formula.is(Op.NUMBER)) {
                parts.add(formula);
            } else if (!formula.equals(unit)) {
                return formula;
            }
        }
        if (parts.size() < 2) {
            return parts.isEmpty() ? unit : parts.iterator().next();
        }
        return of(op, Sort.BOOL, parts.toArray(new PureExpr[0]));
    }

    /** The parts of a conjunction; none for {@link #TRUE}. */
    public static List<PureExpr> conjuncts(PureExpr formula) {
        if (formula.is(Op.AND)) {
            return formula.arguments();
        }
        return formula.equals(TRUE) ? List.of() : List.of(formula);
    }

    public static PureExpr equal(PureExpr left, PureExpr right) {
        if (left.equals(right)) {
            return TRUE;
        }
        PureExpr difference = mayCancel(left, right) ? minus(left, right) : ANY;
        if (difference.is(Op.NUMBER)) {
            return truth(difference.number() == 0);
        }
        return left.compareTo(right) < 0 ? of(Op.EQUAL, Sort.BOOL, left, right) : of(Op.EQUAL, Sort.BOOL, right, left);
    }

    public static PureExpr differ(PureExpr left, PureExpr right) {
        return not(equal(left, right));
    }

    public static PureExpr atMost(PureExpr left, PureExpr right) {
        if (left.equals(right)) {
            return TRUE;
        }
        PureExpr difference = mayCancel(left, right) ? minus(right, left) : ANY;
        return difference.is(Op.NUMBER) ? truth(difference.number() >= 0) : of(Op.AT_MOST, Sort.BOOL, left, right);
    }

    public static PureExpr less(PureExpr left, PureExpr right) {
        return not(atMost(right, left));
    }

    private static boolean mayCancel(PureExpr left, PureExpr right) {
        return left.is(Op.SUM) || right.is(Op.SUM) || (left.is(Op.NUMBER) && right.is(Op.NUMBER));
    }

    static PureExpr member(PureExpr element, PureExpr collection) {
        return isEmpty(collection) ? FALSE : of(Op.MEMBER, Sort.BOOL, element, collection);
    }

    static PureExpr subset(PureExpr left, PureExpr right) {
        return isEmpty(left) || left.equals(right) ? TRUE : of(Op.SUBSET, Sort.BOOL, left, right);
    }

    static PureExpr singleton(PureExpr element) {
        return of(Op.SINGLETON, Sort.SET, element);
    }

    static PureExpr range(PureExpr low, PureExpr high) {
        return of(Op.RANGE, Sort.INTERVAL, low, high);
    }

    static PureExpr union(Sort sort, List<PureExpr> collections) {
        Set<PureExpr> parts = new TreeSet<>();
        for (PureExpr collection : collections) {
            parts.addAll(collection.is(Op.UNION) ? collection.arguments() : List.of(collection));
        }
        return parts.size() == 1 ? parts.iterator().next() : of(Op.UNION, sort, parts.toArray(new PureExpr[0]));
    }

    static PureExpr meet(PureExpr left, PureExpr right) {
        return isEmpty(left) || isEmpty(right) ? nothing(Sort.SET) : of(Op.MEET, Sort.SET, left, right);
    }

    static PureExpr difference(PureExpr left, PureExpr right) {
        return isEmpty(left) || isEmpty(right) ? left : of(Op.DIFFERENCE, Sort.SET, left, right);
    }

    /** {@link Op#LOWER} or {@link Op#UPPER}. Both are 0 for the empty interval. */
    static PureExpr bound(Op side, PureExpr interval) {
        boolean isPoint = interval.is(Op.RANGE) && interval.argument(0).equals(interval.argument(1));
        if (isPoint || isEmpty(interval)) {
            return isPoint ? interval.argument(0) : ZERO;
        }
        return of(side, Sort.INT, interval);
    }

    /** The same operation on other arguments. */
    static PureExpr like(PureExpr model, PureExpr[] parts) {
        return switch (model.op()) {
            case VARIABLE, HOLE, NUMBER, ANY -> model;
            case SUM -> {
                LinearSum sum = new LinearSum().add(model.number(), ONE);
                for (PureExpr part : parts) {
                    sum.add(1, part);
                }
                yield sum.build();
            }
            case TIMES -> times(parts[0], parts[1]);
            case REMAINDER -> remainder(parts[0], parts[1]);
            case IF -> choose(parts[0], parts[1], parts[2]);
            case NOT -> not(parts[0]);
            case AND -> and(List.of(parts));
            case OR -> or(List.of(parts));
            case EQUAL -> equal(parts[0], parts[1]);
            case AT_MOST -> atMost(parts[0], parts[1]);
            case MEMBER -> member(parts[0], parts[1]);
            case SUBSET -> subset(parts[0], parts[1]);
            case SINGLETON -> singleton(parts[0]);
            case RANGE -> range(parts[0], parts[1]);
            case UNION -> union(model.sort(), List.of(parts));
            case MEET -> meet(parts[0], parts[1]);
            case DIFFERENCE -> difference(parts[0], parts[1]);
            case LOWER, UPPER -> bound(model.op(), parts[0]);
        };
    }

    /** The parts of some expressions that have a given operation, each once, in order of appearance. */
    public static List<PureExpr> parts(Op op, Collection<PureExpr> expressions) {
        Set<PureExpr> found = new LinkedHashSet<>();
        for (PureExpr expression : expressions) {
            expression.visit(part -> {
                if (part.is(op)) {
                    found.add(part);
                }
            });
        }
        return new ArrayList<>(found);
    }
}
