package org.pika.lang.passes;

import java.util.EnumSet;
import org.pika.synth.ssl.Operator;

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
        EnumSet<Order> orders = EnumSet.allOf(Order.class);
        orders.removeIf(order -> !operator.isComparison() || operator.apply(order.ordinal(), EQUAL.ordinal()) == 0);
        return orders;
    }

    Order reversed() {
        return values()[GREATER.ordinal() - ordinal()];
    }
}
