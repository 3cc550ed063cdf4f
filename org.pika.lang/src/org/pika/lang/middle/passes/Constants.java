package org.pika.lang.middle.passes;

import java.util.Optional;
import org.pika.lang.middle.flat.Value;

/** Decides the conditions that compare literals. */
final class Constants {
    private Constants() {}

    static Optional<Boolean> truth(Value condition) {
        if (condition instanceof Value.Bool literal) {
            return Optional.of(literal.value());
        } else if (condition instanceof Value.Unary not) {
            return truth(not.operand()).map(truth -> !truth);
        } else if (condition instanceof Value.Binary binary
                && binary.left() instanceof Value.Int left
                && binary.right() instanceof Value.Int right) {
            return Optional.of(ComparisonOutcome.satisfying(binary.operator())
                    .contains(ComparisonOutcome.of(left.value(), right.value())));
        }
        return Optional.empty();
    }
}
