package org.pika.lang.front.lowering;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.synth.ssl.Operator;

/** Lowers an equality of data with a small constant, such as {@code xs != []}, to a match. */
final class ConstantMatch {
    /** A larger constant is built and compared, since its pattern would be as large in the C. */
    private static final int LARGEST_PATTERN = 8;

    private ConstantMatch() {}

    static Optional<Expr> of(Operator operator, Expr left, Expr right, Position at) {
        if (operator.family() != Operator.Family.EQUALITY || !(left.type() instanceof Type.Data)) {
            return Optional.empty();
        }
        return matching(left, right, at)
                .or(() -> matching(right, left, at))
                .map(match -> operator == Operator.EQUAL ? match : Expr.not(match, at));
    }

    /** A match of the value, if the other is a small constant. */
    private static Optional<Expr> matching(Expr value, Expr constant, Position at) {
        return pattern(constant, new AtomicInteger(LARGEST_PATTERN))
                .map(pattern -> new Expr.Case(
                        value,
                        List.of(
                                new Expr.Arm(pattern, new Expr.BoolValue(true, at)),
                                new Expr.Arm(new Pattern.Wildcard(), new Expr.BoolValue(false, at))),
                        Type.Scalar.BOOL,
                        at));
    }

    private static Optional<Pattern> pattern(Expr constant, AtomicInteger room) {
        if (room.decrementAndGet() < 0) {
            return Optional.empty();
        } else if (constant instanceof Expr.IntValue number) {
            return Optional.of(new Pattern.IntValue(number.value()));
        } else if (constant instanceof Expr.BoolValue truth) {
            return Optional.of(new Pattern.BoolValue(truth.value()));
        }
        List<Expr> parts = constant instanceof Expr.Apply ? constant.parts() : List.of(constant);
        if (!(parts.get(0) instanceof Expr.Construct head)) {
            return Optional.empty();
        }
        List<Pattern> fields = parts.stream()
                .skip(1)
                .flatMap(field -> pattern(field, room).stream())
                .toList();
        return fields.size() == head.constructor().fields().size()
                ? Optional.of(new Pattern.Construct(head.constructor(), fields))
                : Optional.empty();
    }
}
