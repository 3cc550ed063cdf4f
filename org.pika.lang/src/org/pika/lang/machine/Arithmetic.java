package org.pika.lang.machine;

import org.pika.lang.core.Expr;

/** The strict binary operators. Java's {@code long} wraps and truncates as Pika's {@code Int} does. */
final class Arithmetic {
    private Arithmetic() {}

    static Value apply(Expr.Binary operation, Value left, Value right) {
        long a = Values.word(left);
        long b = Values.word(right);
        return switch (operation.operator()) {
            case ADD -> new Value.Int(a + b);
            case SUBTRACT -> new Value.Int(a - b);
            case MULTIPLY -> new Value.Int(a * b);
            case DIVIDE -> new Value.Int(a / divisor(operation, b));
            case REMAINDER -> new Value.Int(a % divisor(operation, b));
            case EQUAL -> new Value.Bool(a == b);
            case NOT_EQUAL -> new Value.Bool(a != b);
            case LESS -> new Value.Bool(a < b);
            case AT_MOST -> new Value.Bool(a <= b);
            case GREATER -> new Value.Bool(a > b);
            case AT_LEAST -> new Value.Bool(a >= b);
            case AND, OR -> throw new IllegalArgumentException(operation.operator() + " is not strict");
        };
    }

    private static long divisor(Expr.Binary operation, long value) {
        if (value == 0) {
            throw new MachineException(
                    MachineException.Reason.DIVISION_BY_ZERO, operation.position(), "division by zero");
        }
        return value;
    }
}
