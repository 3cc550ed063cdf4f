package org.pika.lang.coverage;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.pika.lang.core.Operator;

/** A guard as a formula over comparisons of unknown integers with literals. A {@code Bool} is true unless it is 0. */
sealed interface Condition {
    Condition TRUE = new Junction(true, List.of());
    Condition FALSE = new Junction(false, List.of());

    static Condition test(String unknown, Operator operator, long literal) {
        return new Test(unknown, operator, literal);
    }

    /** The formula once some unknowns have values: {@link #TRUE} or {@link #FALSE} if those decide it. */
    Condition given(Map<String, Long> values);

    Condition negated();

    void forEachTest(Consumer<Test> action);

    /** One comparison. */
    record Test(String unknown, Operator operator, long literal) implements Condition {
        @Override
        public Condition given(Map<String, Long> values) {
            Long value = values.get(unknown);
            if (value == null) {
                return this;
            }
            boolean holds =
                    switch (operator) {
                        case LESS -> value < literal;
                        case AT_MOST -> value <= literal;
                        case GREATER -> value > literal;
                        case AT_LEAST -> value >= literal;
                        case EQUAL -> value == literal;
                        default -> value != literal;
                    };
            return holds ? TRUE : FALSE;
        }

        @Override
        public Condition negated() {
            Operator opposite =
                    switch (operator) {
                        case LESS -> Operator.AT_LEAST;
                        case AT_MOST -> Operator.GREATER;
                        case GREATER -> Operator.AT_MOST;
                        case AT_LEAST -> Operator.LESS;
                        case EQUAL -> Operator.NOT_EQUAL;
                        default -> Operator.EQUAL;
                    };
            return new Test(unknown, opposite, literal);
        }

        @Override
        public void forEachTest(Consumer<Test> action) {
            action.accept(this);
        }
    }

    /** That {@code all} of some formulas hold, or else that any does. */
    record Junction(boolean all, List<Condition> parts) implements Condition {
        @Override
        public Condition given(Map<String, Long> values) {
            Condition neutral = all ? TRUE : FALSE;
            List<Condition> left = parts.stream()
                    .map(part -> part.given(values))
                    .filter(part -> !part.equals(neutral))
                    .toList();
            return left.contains(neutral.negated()) ? neutral.negated() : new Junction(all, left);
        }

        @Override
        public Condition negated() {
            return new Junction(!all, parts.stream().map(Condition::negated).toList());
        }

        @Override
        public void forEachTest(Consumer<Test> action) {
            parts.forEach(part -> part.forEachTest(action));
        }
    }
}
