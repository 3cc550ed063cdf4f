package org.pika.lang.front.coverage;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A guard as a formula over comparisons of unknown integers with literals. A {@code Bool} is true unless it is 0. */
sealed interface GuardFormula {
    GuardFormula TRUE = new Junction(true, List.of());
    GuardFormula FALSE = new Junction(false, List.of());

    static GuardFormula test(String unknown, Ordering ordering, long literal) {
        return new Test(unknown, ordering, literal);
    }

    static GuardFormula of(boolean holds) {
        return holds ? TRUE : FALSE;
    }

    /** The formula once some unknowns have values: {@link #TRUE} or {@link #FALSE} if those decide it. */
    GuardFormula given(Map<String, Long> values);

    GuardFormula negated();

    void forEachTest(Consumer<Test> action);

    /** One comparison. */
    record Test(String unknown, Ordering ordering, long literal) implements GuardFormula {
        @Override
        public GuardFormula given(Map<String, Long> values) {
            Long value = values.get(unknown);
            if (value == null) {
                return this;
            }
            return GuardFormula.of(ordering.holds(value, literal));
        }

        @Override
        public GuardFormula negated() {
            return new Test(unknown, ordering.negated(), literal);
        }

        @Override
        public void forEachTest(Consumer<Test> action) {
            action.accept(this);
        }
    }

    /** That {@code all} of some formulas hold, or else that any does. */
    record Junction(boolean all, List<GuardFormula> parts) implements GuardFormula {
        @Override
        public GuardFormula given(Map<String, Long> values) {
            GuardFormula neutral = all ? TRUE : FALSE;
            List<GuardFormula> left = parts.stream()
                    .map(part -> part.given(values))
                    .filter(part -> !part.equals(neutral))
                    .toList();
            return left.contains(neutral.negated()) ? neutral.negated() : new Junction(all, left);
        }

        @Override
        public GuardFormula negated() {
            return new Junction(!all, parts.stream().map(GuardFormula::negated).toList());
        }

        @Override
        public void forEachTest(Consumer<Test> action) {
            parts.forEach(part -> part.forEachTest(action));
        }
    }
}
