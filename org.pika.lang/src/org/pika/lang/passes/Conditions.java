package org.pika.lang.passes;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.flat.Value;

/** What the tests on a path have shown. */
record Conditions(PMap<Value, Boolean> outcomes, PMap<List<Value>, EnumSet<Order>> orders) {
    static final Conditions NONE = new Conditions(HashTreePMap.empty(), HashTreePMap.empty());

    Conditions after(Value condition, boolean outcome) {
        if (condition instanceof Value.Not not) {
            return after(not.operand(), !outcome);
        }
        PMap<List<Value>, EnumSet<Order>> narrowed = orders;
        if (condition instanceof Value.Binary binary
                && !Order.satisfying(binary.operator()).isEmpty()) {
            EnumSet<Order> left = possible(binary, outcome);
            EnumSet<Order> reversed = EnumSet.noneOf(Order.class);
            left.forEach(order -> reversed.add(order.reversed()));
            narrowed = orders.plus(List.of(binary.right(), binary.left()), reversed)
                    .plus(binary.parts(), left);
        }
        return new Conditions(outcomes.plus(condition, outcome), narrowed);
    }

    /** The outcome of a test that was made before, word for word, or that compares literals. */
    Optional<Boolean> recall(Value condition) {
        return condition instanceof Value.Not not
                ? recall(not.operand()).map(outcome -> !outcome)
                : Optional.ofNullable(outcomes.get(condition)).or(() -> Constants.truth(condition));
    }

    /** The outcome of a test, also if it follows from other comparisons of the same operands. */
    Optional<Boolean> infer(Value condition) {
        if (condition instanceof Value.Not not) {
            return infer(not.operand()).map(outcome -> !outcome);
        }
        if (condition instanceof Value.Binary binary
                && !Order.satisfying(binary.operator()).isEmpty()) {
            boolean canHold = !possible(binary, true).isEmpty();
            if (!canHold || possible(binary, false).isEmpty()) {
                return Optional.of(canHold);
            }
        }
        return recall(condition);
    }

    private EnumSet<Order> possible(Value.Binary comparison, boolean outcome) {
        EnumSet<Order> holding = Order.satisfying(comparison.operator());
        EnumSet<Order> possible = outcome ? holding : EnumSet.complementOf(holding);
        possible.retainAll(orders.getOrDefault(comparison.parts(), EnumSet.allOf(Order.class)));
        return possible;
    }
}
