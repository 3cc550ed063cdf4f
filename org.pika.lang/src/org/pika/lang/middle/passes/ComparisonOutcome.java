package org.pika.lang.middle.passes;

import java.util.EnumSet;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.ScalarKind;

/** How two scalars can compare. */
enum ComparisonOutcome {
    LESS,
    EQUAL,
    GREATER;

    static ComparisonOutcome of(long left, long right) {
        return values()[Long.signum(Long.compare(left, right)) + 1];
    }

    /** The orders under which a comparison holds; none for other operators, or for floats, which may be in no order. */
    static EnumSet<ComparisonOutcome> satisfying(Operator operator) {
        EnumSet<ComparisonOutcome> orders = EnumSet.allOf(ComparisonOutcome.class);
        orders.removeIf(order -> !operator.isComparison()
                || operator.operand() == ScalarKind.FLOAT
                || operator.apply(order.ordinal(), EQUAL.ordinal()) == 0);
        return orders;
    }

    ComparisonOutcome reversed() {
        return values()[GREATER.ordinal() - ordinal()];
    }
}
