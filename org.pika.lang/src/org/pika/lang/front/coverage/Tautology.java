package org.pika.lang.front.coverage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/** Decides whether one of some conditions always holds, by trying each unknown at and beside its literals. */
record Tautology(CoverageBudget budget) {
    /** More conditions than this are a table, and only an {@code otherwise} is taken to complete one. */
    private static final int MOST_CONDITIONS = 200;

    /**
     * How many of the conditions, from the first, leave no value over, given that those of {@code taken} are gone
     * already. If even all of them leave one, it is one more than there are.
     */
    int shortestCover(List<GuardFormula> taken, List<GuardFormula> conditions) {
        int certain = conditions.indexOf(GuardFormula.TRUE) + 1;
        int known = certain > 0 ? certain : conditions.size() + 1;
        if (known == 1 || taken.size() + known > MOST_CONDITIONS) {
            return known;
        }
        List<GuardFormula> all = new ArrayList<>(taken);
        all.addAll(conditions.subList(0, known - 1));
        return Math.max(
                1, deepest(all.stream().map(each -> each.given(Map.of())).toList()) - taken.size());
    }

    /** The most conditions that any value must try: up to the first that holds, or one more than all. */
    private int deepest(List<GuardFormula> conditions) {
        budget.spend(conditions.size() + 1);
        int first = 0;
        while (first < conditions.size() && conditions.get(first).equals(GuardFormula.FALSE)) {
            first++;
        }
        if (first == conditions.size() || conditions.get(first).equals(GuardFormula.TRUE)) {
            return first + 1;
        }
        List<GuardFormula.Test> tests = new ArrayList<>();
        conditions.forEach(condition -> condition.forEachTest(tests::add));
        String unknown = tests.get(0).unknown();
        SortedSet<Long> samples = new TreeSet<>();
        tests.stream()
                .filter(test -> test.unknown().equals(unknown))
                .forEach(test -> samples.addAll(List.of(test.literal() - 1, test.literal(), test.literal() + 1)));
        int deepest = 0;
        for (long sample : samples) {
            if (deepest <= conditions.size()) {
                budget.spend(tests.size());
                Map<String, Long> value = Map.of(unknown, sample);
                deepest = Math.max(
                        deepest,
                        deepest(conditions.stream()
                                .map(each -> each.given(value))
                                .toList()));
            }
        }
        return deepest;
    }
}
