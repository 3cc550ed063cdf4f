package org.pika.lang.middle.passes;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Value;
import org.pika.synth.ssl.Operator;

/** What the tests on a path have shown. */
record KnownConditions(PMap<Value, Boolean> outcomes, PMap<List<Value>, EnumSet<ComparisonOutcome>> orders) {
    static final KnownConditions NONE = new KnownConditions(HashTreePMap.empty(), HashTreePMap.empty());

    KnownConditions after(Value condition, boolean outcome) {
        if (condition instanceof Value.Unary not) {
            return after(not.operand(), !outcome);
        }
        PMap<List<Value>, EnumSet<ComparisonOutcome>> narrowed = orders;
        if (condition instanceof Value.Binary binary
                && !ComparisonOutcome.satisfying(binary.operator()).isEmpty()) {
            EnumSet<ComparisonOutcome> left = possible(binary, outcome);
            EnumSet<ComparisonOutcome> reversed = EnumSet.noneOf(ComparisonOutcome.class);
            left.forEach(order -> reversed.add(order.reversed()));
            narrowed = orders.plus(List.of(binary.right(), binary.left()), reversed)
                    .plus(binary.parts(), left);
        }
        return new KnownConditions(outcomes.plus(condition, outcome), narrowed);
    }

    /** The outcome of a test that was made before, word for word, or that compares literals. */
    Optional<Boolean> recall(Value condition) {
        return condition instanceof Value.Unary not
                ? recall(not.operand()).map(outcome -> !outcome)
                : Optional.ofNullable(outcomes.get(condition)).or(() -> Constants.truth(condition));
    }

    /** The outcome of a test, also if it follows from other comparisons of the same operands. */
    Optional<Boolean> infer(Value condition) {
        if (condition instanceof Value.Unary not) {
            return infer(not.operand()).map(outcome -> !outcome);
        }
        if (condition instanceof Value.Binary binary
                && !ComparisonOutcome.satisfying(binary.operator()).isEmpty()) {
            boolean canHold = !possible(binary, true).isEmpty();
            if (!canHold || possible(binary, false).isEmpty()) {
                return Optional.of(canHold);
            }
        }
        return recall(condition);
    }

    /** Whether no division in the body relies on any other test than these and its own, so that it can be moved. */
    boolean testsEachDivisor(Body body) {
        if (!body.operands().stream().allMatch(this::testsEachDivisor)) {
            return false;
        }
        return body instanceof Body.If test
                ? after(test.condition(), true).testsEachDivisor(test.yes())
                        && after(test.condition(), false).testsEachDivisor(test.no())
                : body.next().stream().allMatch(this::testsEachDivisor);
    }

    private boolean testsEachDivisor(Value value) {
        boolean mayBeZero = value instanceof Value.Binary binary
                && binary.operator().needsDivisor()
                && recall(new Value.Binary(Operator.EQUAL, binary.right(), new Value.Int(0)))
                        .orElse(true);
        return !mayBeZero && value.parts().stream().allMatch(this::testsEachDivisor);
    }

    private EnumSet<ComparisonOutcome> possible(Value.Binary comparison, boolean outcome) {
        EnumSet<ComparisonOutcome> holding = ComparisonOutcome.satisfying(comparison.operator());
        EnumSet<ComparisonOutcome> possible = outcome ? holding : EnumSet.complementOf(holding);
        possible.retainAll(orders.getOrDefault(comparison.parts(), EnumSet.allOf(ComparisonOutcome.class)));
        return possible;
    }
}
