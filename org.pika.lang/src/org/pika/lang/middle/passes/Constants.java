package org.pika.lang.middle.passes;

import java.util.Optional;
import org.pika.lang.middle.flat.Value;
import org.pika.synth.ssl.UnaryOp;

/** Decides the conditions that compare literals. */
final class Constants {
    private Constants() {}

    static Optional<Boolean> truth(Value condition) {
        if (condition instanceof Value.Bool literal) {
            return Optional.of(literal.value());
        } else if (condition instanceof Value.Unary not && not.operator() == UnaryOp.NOT) {
            return truth(not.operand()).map(truth -> !truth);
        } else if (condition instanceof Value.Binary binary
                && !ComparisonOutcome.satisfying(binary.operator()).isEmpty()
                && binary.left() instanceof Value.Int left
                && binary.right() instanceof Value.Int right) {
            return Optional.of(ComparisonOutcome.satisfying(binary.operator())
                    .contains(ComparisonOutcome.of(left.value(), right.value())));
        }
        return Optional.empty();
    }

    /** The literal that a condition comes to, or else the value as it is. */
    static Value folded(Value value) {
        return truth(value).<Value>map(Value.Bool::new).orElse(value);
    }
}
