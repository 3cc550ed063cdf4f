package org.pika.lang.passes;

import java.util.EnumSet;
import org.pika.lang.core.Operator;

/** How two scalars can compare. */
enum Order {
    LESS,
    EQUAL,
    GREATER;

    static Order of(long left, long right) {
        return values()[Long.signum(Long.compare(left, right)) + 1];
    }

    /** The orders under which a comparison holds; none for other operators. */
    static EnumSet<Order> satisfying(Operator operator) {
        return switch (operator) {
            case LESS -> EnumSet.of(LESS);
            case AT_MOST -> EnumSet.of(LESS, EQUAL);
            case EQUAL -> EnumSet.of(EQUAL);
            case NOT_EQUAL -> EnumSet.of(LESS, GREATER);
            case AT_LEAST -> EnumSet.of(EQUAL, GREATER);
            case GREATER -> EnumSet.of(GREATER);
            default -> EnumSet.noneOf(Order.class);
        };
    }

    Order reversed() {
        return values()[GREATER.ordinal() - ordinal()];
    }
}
