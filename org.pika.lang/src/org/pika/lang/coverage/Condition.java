package org.pika.lang.coverage;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A guard as a formula over comparisons of unknown integers with literals. A {@code Bool} is true unless it is 0. */
sealed interface Condition {
    Condition TRUE = new Junction(true, List.of());
    Condition FALSE = new Junction(false, List.of());

    static Condition test(String unknown, Ordering ordering, long literal) {
        return new Test(unknown, ordering, literal);
    }

    static Condition of(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    /** The formula once some unknowns have values: {@link #TRUE} or {@link #FALSE} if those decide it. */
    Condition given(Map<String, Long> values);

    Condition negated();

    void forEachTest(Consumer<Test> action);

    /** One comparison. */
    record Test(String unknown, Ordering ordering, long literal) implements Condition {
        @Override
        public Condition given(Map<String, Long> values) {
            Long value = values.get(unknown);
            if (value == null) {
                return this;
            }
            return Condition.of(ordering.holds(value, literal));
        }

        @Override
        public Condition negated() {
            return new Test(unknown, ordering.negated(), literal);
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
