package org.pika.tests.soundness;

import static org.pika.tests.soundness.Evaluator.TRAP;

import java.util.List;

/** The {@link Evaluator}'s binary operators. */
final class Operators {
    private enum Order {
        LESS,
        SAME,
        GREATER,
        /** A NaN came first. */
        NONE,
        /** A trap came first. */
        UNKNOWN;

        static Order of(int sign) {
            return values()[Integer.signum(sign) + 1];
        }
    }

    private Operators() {}

    static Object apply(String operator, Object left, Object right) {
        if (left == TRAP || right == TRAP) {
            return TRAP;
        }
        if (List.of("==", "!=", "/=").contains(operator)) {
            Object same = equal(left, right);
            return same == TRAP ? TRAP : same.equals(operator.equals("=="));
        }
        if (List.of("<", "<=", ">", ">=").contains(operator)) {
            Order order = order(left, right);
            return order == Order.UNKNOWN
                    ? TRAP
                    : order == Order.SAME
                            ? operator.endsWith("=")
                            : order == (operator.startsWith("<") ? Order.LESS : Order.GREATER);
        }
        return left instanceof Double real
                ? (Object) onFloats(operator, real, (Double) right)
                : onInts(operator, (Long) left, (Long) right);
    }

    /** The fields may be compared in any order, so any difference outweighs a trap. */
    static Object equal(Object left, Object right) {
        if (left instanceof Node one && right instanceof Node other) {
            Object same = one.rank() == other.rank()
                    && one.fields().size() == other.fields().size();
            for (int i = 0; i < one.fields().size() && !same.equals(false); i++) {
                Object part = equal(one.fields().get(i), other.fields().get(i));
                same = part.equals(true) ? same : part;
            }
            return same;
        }
        Order order = order(left, right);
        return order == Order.UNKNOWN ? TRAP : order == Order.SAME;
    }

    private static Order order(Object left, Object right) {
        if (left == TRAP || right == TRAP) {
            return Order.UNKNOWN;
        } else if (left instanceof Long number) {
            return Order.of(number.compareTo((Long) right));
        } else if (left instanceof Boolean truth) {
            return Order.of(truth.compareTo((Boolean) right));
        } else if (left instanceof Double real) {
            double other = (Double) right;
            return real < other ? Order.LESS : real > other ? Order.GREATER : real == other ? Order.SAME : Order.NONE;
        }
        List<Object> ours = ((Node) left).fields();
        List<Object> theirs = ((Node) right).fields();
        Order order = Order.of(((Node) left).rank() - ((Node) right).rank());
        for (int i = 0; order == Order.SAME && i < Math.min(ours.size(), theirs.size()); i++) {
            order = order(ours.get(i), theirs.get(i));
        }
        return order == Order.SAME ? Order.of(ours.size() - theirs.size()) : order;
    }

    private static double onFloats(String operator, double a, double b) {
        return switch (operator) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            default -> throw new IllegalArgumentException(operator);
        };
    }

    private static Object onInts(String operator, long a, long b) {
        return switch (operator) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> b == 0 ? TRAP : a / b;
            case "%" -> b == 0 ? TRAP : a % b;
            case ".&." -> a & b;
            case ".|." -> a | b;
            case ".^." -> a ^ b;
            case "<<" -> a << Math.floorMod(b, 64);
            case ">>" -> a >> Math.floorMod(b, 64);
            case ">>>" -> a >>> Math.floorMod(b, 64);
            default -> throw new IllegalArgumentException(operator);
        };
    }
}
