package org.pika.synth.smt;

import java.util.function.LongBinaryOperator;

/**
 * Evaluates expressions quickly on a row of values, so that examples can refute a claim before Z3 is asked. A set is
 * 64 bits, for its elements modulo 64, and an interval is two halves of a word: good for guessing, never for proving.
 */
public final class ExampleEvaluator {
    public static final long EMPTY_INTERVAL = 1L << 32;

    private ExampleEvaluator() {}

    /** An address of a variable's own, which it also has if a row does not reach it. */
    public static long addressOf(int variable) {
        return 1000 + 67L * variable;
    }

    public static long interval(long low, long high) {
        return (int) low > (int) high ? EMPTY_INTERVAL : low << 32 | high & 0xFFFFFFFFL;
    }

    public static long lower(long interval) {
        return interval == EMPTY_INTERVAL ? 0 : interval >> 32;
    }

    public static long upper(long interval) {
        return (int) interval;
    }

    public static boolean holds(PureExpr formula, long[] row) {
        return value(formula, row) != 0;
    }

    public static long value(PureExpr e, long[] row) {
        return switch (e.op()) {
            case VARIABLE -> e.index() < row.length ? row[e.index()] : addressOf(e.index());
            case NUMBER -> e.number();
            case HOLE, ANY -> throw new IllegalArgumentException(e + " has no value");
            case SUM -> sum(e, row);
            case IF -> value(e.argument(holds(e.argument(0), row) ? 1 : 2), row);
            case NOT -> holds(e.argument(0), row) ? 0 : 1;
            case AND -> some(e, false, row) ? 0 : 1;
            case OR -> some(e, true, row) ? 1 : 0;
            case SINGLETON -> 1L << value(e.argument(0), row);
            case UNION -> union(e, row);
            case LOWER -> lower(value(e.argument(0), row));
            case UPPER -> upper(value(e.argument(0), row));
            case TIMES -> binary(e, row, (a, b) -> a * b);
            case REMAINDER -> binary(e, row, (a, b) -> b == 0 ? a : a % b);
            case RANGE -> binary(e, row, ExampleEvaluator::interval);
            case MEET -> binary(e, row, (a, b) -> a & b);
            case DIFFERENCE -> binary(e, row, (a, b) -> a & ~b);
            case EQUAL -> binary(e, row, (a, b) -> a == b ? 1 : 0);
            case AT_MOST -> binary(e, row, (a, b) -> a <= b ? 1 : 0);
            case MEMBER ->
                binary(e, row, (a, b) -> within(e, e.argument(1).sort() == Sort.SET ? 1L << a : interval(a, a), b));
            case SUBSET -> binary(e, row, (a, b) -> within(e, a, b));
        };
    }

    private static long binary(PureExpr e, long[] row, LongBinaryOperator operation) {
        return operation.applyAsLong(value(e.argument(0), row), value(e.argument(1), row));
    }

    private static long within(PureExpr e, long part, long whole) {
        return join(e.argument(1).sort(), part, whole) == whole ? 1 : 0;
    }

    private static long sum(PureExpr e, long[] row) {
        long sum = e.number();
        for (int i = 0; i < e.arity(); i++) {
            sum += value(e.argument(i), row);
        }
        return sum;
    }

    private static boolean some(PureExpr e, boolean truth, long[] row) {
        for (int i = 0; i < e.arity(); i++) {
            if (holds(e.argument(i), row) == truth) {
                return true;
            }
        }
        return false;
    }

    private static long union(PureExpr e, long[] row) {
        long union = e.sort() == Sort.SET ? 0 : EMPTY_INTERVAL;
        for (int i = 0; i < e.arity(); i++) {
            union = join(e.sort(), union, value(e.argument(i), row));
        }
        return union;
    }

    private static long join(Sort sort, long left, long right) {
        if (sort == Sort.SET) {
            return left | right;
        }
        if (left == EMPTY_INTERVAL || right == EMPTY_INTERVAL) {
            return left == EMPTY_INTERVAL ? right : left;
        }
        return interval(Math.min(lower(left), lower(right)), Math.max(upper(left), upper(right)));
    }
}
