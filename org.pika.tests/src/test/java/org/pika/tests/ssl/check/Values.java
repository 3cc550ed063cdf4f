package org.pika.tests.ssl.check;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.pika.synth.smt.Sort;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** The plain meaning of terms. A value is a {@link Long}, a set of them, or a {@link Range}. */
final class Values {
    static final Range EMPTY = new Range(1, 0);

    /** An interval. Only {@link #EMPTY} is empty. */
    record Range(long low, long high) {
        static Range of(long low, long high) {
            return low > high ? EMPTY : new Range(low, high);
        }

        Range hull(Range other) {
            if (equals(EMPTY) || other.equals(EMPTY)) {
                return equals(EMPTY) ? other : this;
            }
            return new Range(Math.min(low, other.low), Math.max(high, other.high));
        }
    }

    /** A finite set. */
    record Elements(Set<Long> members) {}

    private Values() {}

    static boolean isKnown(Term term, Map<String, Object> values) {
        if (term instanceof Term.Var variable) {
            return values.containsKey(variable.name());
        }
        if (term instanceof Term.Binary binary) {
            return isKnown(binary.right(), values) && isKnown(binary.left(), values);
        }
        for (Term part : Terms.parts(term)) {
            if (!isKnown(part, values)) {
                return false;
            }
        }
        return true;
    }

    static boolean holds(Term term, Map<String, Object> values) {
        return word(term, values) != 0;
    }

    static long word(Term term, Map<String, Object> values) {
        return (Long) of(term, values);
    }

    private static Long truth(boolean value) {
        return value ? 1L : 0L;
    }

    static Object of(Term term, Map<String, Object> values) {
        if (term instanceof Term.Var variable) {
            return values.get(variable.name());
        } else if (term instanceof Term.Int literal) {
            return literal.value();
        } else if (term instanceof Term.Bool literal) {
            return truth(literal.value());
        } else if (term instanceof Term.Conditional choice) {
            return of(holds(choice.condition(), values) ? choice.yes() : choice.no(), values);
        } else if (term instanceof Term.SetOf set) {
            Set<Long> members = new TreeSet<>();
            set.elements().forEach(element -> members.add(word(element, values)));
            return new Elements(members);
        } else if (term instanceof Term.Interval interval) {
            List<Term> bounds = interval.bounds();
            return bounds.isEmpty()
                    ? EMPTY
                    : Range.of(word(bounds.get(0), values), word(bounds.get(bounds.size() - 1), values));
        } else if (term instanceof Term.Relation sort) {
            // Of the claims of a sort, only this one can be false in a well-formed file.
            return truth(!sort.name().equals(Sort.BOOL.keyword())
                    || Set.of(0L, 1L).contains(word(sort.arguments().get(0), values)));
        } else if (term instanceof Term.Unary unary) {
            Object operand = of(unary.operand(), values);
            return switch (unary.op()) {
                case NOT -> truth((Long) operand == 0);
                case NEGATE -> -(Long) operand;
                case LOWER -> operand.equals(EMPTY) ? 0 : ((Range) operand).low;
                case UPPER -> ((Range) operand).high;
                default -> unary.op().row().meaning().applyAsLong((Long) operand);
            };
        }
        Term.Binary binary = (Term.Binary) term;
        return apply(binary.op(), of(binary.left(), values), of(binary.right(), values));
    }

    private static Object apply(BinaryOp op, Object left, Object right) {
        if (op == BinaryOp.EQUAL || op == BinaryOp.NOT_EQUAL) {
            return truth(left.equals(right) == (op == BinaryOp.EQUAL));
        } else if (op == BinaryOp.AT_LEAST) {
            return apply(BinaryOp.AT_MOST, right, left);
        } else if (right instanceof Elements set) {
            return op == BinaryOp.IN ? truth(set.members.contains(left)) : onSets(op, (Elements) left, set);
        } else if (right instanceof Range range) {
            Range part = left instanceof Long point ? new Range(point, point) : (Range) left;
            return op == BinaryOp.IN || op == BinaryOp.AT_MOST
                    ? truth(range.hull(part).equals(range))
                    : range.hull(part);
        }
        return onWords(op, (Long) left, (Long) right);
    }

    private static Object onSets(BinaryOp op, Elements left, Elements right) {
        Set<Long> result = new TreeSet<>(left.members);
        switch (op.symbol()) {
            case "+", "++" -> result.addAll(right.members);
            case "*" -> result.retainAll(right.members);
            default -> result.removeAll(right.members);
        }
        return op == BinaryOp.AT_MOST ? truth(result.isEmpty()) : new Elements(result);
    }

    private static Long onWords(BinaryOp op, long left, long right) {
        return switch (op.symbol()) {
            case "+" -> left + right;
            case "-" -> left - right;
            case "*" -> left * right;
            case "%" -> right == 0 ? left : left % right;
            case "<" -> truth(left < right);
            case "<=" -> truth(left <= right);
            case ">" -> truth(left > right);
            case "&&" -> truth(left != 0 && right != 0);
            case "||" -> truth(left != 0 || right != 0);
            case "==>" -> truth(left == 0 || right != 0);
            default -> throw new IllegalArgumentException(op + " does not apply to words");
        };
    }
}
