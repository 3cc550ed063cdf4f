package org.pika.synth.smt;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.pika.synth.smt.Expr.Op;

/** Builds expressions, folding constants and ordering sums and unions, so that equal ones mostly look alike. */
public final class Exprs {
    public static final Expr ZERO = number(0);
    public static final Expr ONE = number(1);
    public static final Expr FALSE = ZERO;
    public static final Expr TRUE = ONE;

    /** {@code _}: no content, or no size. It is never a part of another expression. */
    public static final Expr ANY = new Expr(Op.ANY, Sort.INT, 0, "");

    private Exprs() {}

    public static Expr number(long value) {
        return new Expr(Op.NUMBER, Sort.INT, value, "");
    }

    /** A term that is still to be chosen. Its name is only a suggestion. */
    public static Expr hole(int index, Sort sort, String name) {
        return new Expr(Op.HOLE, sort, index, name);
    }

    /** Zero, or the empty set or interval. */
    public static Expr nothing(Sort sort) {
        return sort.isWord() ? ZERO : new Expr(Op.UNION, sort, 0, "");
    }

    private static Expr of(Op op, Sort sort, Expr... arguments) {
        return new Expr(op, sort, 0, "", arguments);
    }

    private static Expr truth(boolean value) {
        return value ? TRUE : FALSE;
    }

    private static boolean isEmpty(Expr collection) {
        return collection.is(Op.UNION) && collection.arity() == 0;
    }

    public static Expr plus(Expr left, Expr right) {
        return new Linear().add(1, left).add(1, right).build();
    }

    public static Expr minus(Expr left, Expr right) {
        return new Linear().add(1, left).add(-1, right).build();
    }

    static Expr times(Expr left, Expr right) {
        if (left.is(Op.NUMBER)) {
            return new Linear().add(left.number(), right).build();
        }
        return right.is(Op.NUMBER) ? times(right, left) : of(Op.TIMES, Sort.INT, left, right);
    }

    static Expr remainder(Expr left, Expr right) {
        return of(Op.REMAINDER, Sort.INT, left, right);
    }

    public static Expr choose(Expr condition, Expr yes, Expr no) {
        if (condition.is(Op.NUMBER) || yes.equals(no)) {
            return condition.equals(FALSE) ? no : yes;
        }
        return of(Op.IF, yes.is(Op.NUMBER) ? no.sort() : yes.sort(), condition, yes, no);
    }

    public static Expr max(Expr left, Expr right) {
        return choose(atMost(left, right), right, left);
    }

    public static Expr not(Expr formula) {
        if (formula.is(Op.NUMBER)) {
            return truth(formula.equals(FALSE));
        }
        return formula.is(Op.NOT) ? formula.argument(0) : of(Op.NOT, Sort.BOOL, formula);
    }

    public static Expr and(Collection<Expr> formulas) {
        return junction(Op.AND, TRUE, formulas);
    }

    public static Expr or(Collection<Expr> formulas) {
        return junction(Op.OR, FALSE, formulas);
    }

    public static Expr implies(Expr premise, Expr conclusion) {
        return or(List.of(not(premise), conclusion));
    }

    private static Expr junction(Op op, Expr unit, Collection<Expr> formulas) {
        Set<Expr> parts = new LinkedHashSet<>();
        for (Expr formula : formulas) {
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
        return of(op, Sort.BOOL, parts.toArray(new Expr[0]));
    }

    /** The parts of a conjunction; none for {@link #TRUE}. */
    public static List<Expr> conjuncts(Expr formula) {
        if (formula.is(Op.AND)) {
            return formula.arguments();
        }
        return formula.equals(TRUE) ? List.of() : List.of(formula);
    }

    public static Expr equal(Expr left, Expr right) {
        if (left.equals(right)) {
            return TRUE;
        }
        Expr difference = mayCancel(left, right) ? minus(left, right) : ANY;
        if (difference.is(Op.NUMBER)) {
            return truth(difference.number() == 0);
        }
        return left.compareTo(right) < 0 ? of(Op.EQUAL, Sort.BOOL, left, right) : of(Op.EQUAL, Sort.BOOL, right, left);
    }

    public static Expr differ(Expr left, Expr right) {
        return not(equal(left, right));
    }

    public static Expr atMost(Expr left, Expr right) {
        if (left.equals(right)) {
            return TRUE;
        }
        Expr difference = mayCancel(left, right) ? minus(right, left) : ANY;
        return difference.is(Op.NUMBER) ? truth(difference.number() >= 0) : of(Op.AT_MOST, Sort.BOOL, left, right);
    }

    public static Expr less(Expr left, Expr right) {
        return not(atMost(right, left));
    }

    private static boolean mayCancel(Expr left, Expr right) {
        return left.is(Op.SUM) || right.is(Op.SUM) || (left.is(Op.NUMBER) && right.is(Op.NUMBER));
    }

    static Expr member(Expr element, Expr collection) {
        return isEmpty(collection) ? FALSE : of(Op.MEMBER, Sort.BOOL, element, collection);
    }

    static Expr subset(Expr left, Expr right) {
        return isEmpty(left) || left.equals(right) ? TRUE : of(Op.SUBSET, Sort.BOOL, left, right);
    }

    static Expr singleton(Expr element) {
        return of(Op.SINGLETON, Sort.SET, element);
    }

    static Expr range(Expr low, Expr high) {
        return of(Op.RANGE, Sort.INTERVAL, low, high);
    }

    static Expr union(Sort sort, List<Expr> collections) {
        Set<Expr> parts = new TreeSet<>();
        for (Expr collection : collections) {
            parts.addAll(collection.is(Op.UNION) ? collection.arguments() : List.of(collection));
        }
        return parts.size() == 1 ? parts.iterator().next() : of(Op.UNION, sort, parts.toArray(new Expr[0]));
    }

    static Expr meet(Expr left, Expr right) {
        return isEmpty(left) || isEmpty(right) ? nothing(Sort.SET) : of(Op.MEET, Sort.SET, left, right);
    }

    static Expr difference(Expr left, Expr right) {
        return isEmpty(left) || isEmpty(right) ? left : of(Op.DIFFERENCE, Sort.SET, left, right);
    }

    /** {@link Op#LOWER} or {@link Op#UPPER}. Both are 0 for the empty interval. */
    static Expr bound(Op side, Expr interval) {
        boolean isPoint = interval.is(Op.RANGE) && interval.argument(0).equals(interval.argument(1));
        if (isPoint || isEmpty(interval)) {
            return isPoint ? interval.argument(0) : ZERO;
        }
        return of(side, Sort.INT, interval);
    }

    /** The same operation on other arguments. */
    static Expr like(Expr model, Expr[] parts) {
        return switch (model.op()) {
            case VARIABLE, HOLE, NUMBER, ANY -> model;
            case SUM -> {
                Linear sum = new Linear().add(model.number(), ONE);
                for (Expr part : parts) {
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
    public static List<Expr> parts(Op op, Collection<Expr> expressions) {
        Set<Expr> found = new LinkedHashSet<>();
        for (Expr expression : expressions) {
            expression.visit(part -> {
                if (part.is(op)) {
                    found.add(part);
                }
            });
        }
        return new ArrayList<>(found);
    }
}
