package org.pika.synth.search;

import java.util.Collections;
import java.util.List;
import org.pika.synth.search.goal.GoalInstance;
import org.pika.synth.search.goal.SearchGoal;
import org.pika.synth.search.matching.HeapMatcher;

/** What each step adds to the cost of a path. Search takes the cheapest path first, so these decide only the order. */
final class MoveCosts {
    static final int CALL = 1;
    static final int CALL_WITHOUT_PREDICATES = 3;
    static final int CALL_WITHOUT_DESCENT = 12;
    static final int ENDLESS_CALL = 40;
    static final int ABDUCTION = 2;
    static final int BRANCH = 3;
    static final int HINTED_BRANCH = 2;

    /** For leaving the path on which a condition was found, where that condition holds. */
    static final int DETOUR = 3;

    /** A wider look at a goal, and what it costs to take. */
    record Level(int cost, HeapMatcher.Limits limits) {}

    static final List<Level> FINISHING = List.of(
            new Level(0, new HeapMatcher.Limits(0, 0, 2_000)),
            new Level(0, new HeapMatcher.Limits(1, 0, 2_000)),
            new Level(5, new HeapMatcher.Limits(2, 0, 10_000)),
            new Level(10, new HeapMatcher.Limits(3, 0, 40_000)),
            new Level(16, new HeapMatcher.Limits(5, 0, 200_000)),
            new Level(24, new HeapMatcher.Limits(16, 0, 1_000_000)));

    static final List<Level> CALLING = List.of(
            new Level(1, new HeapMatcher.Limits(0, 1, 1_000)),
            new Level(4, new HeapMatcher.Limits(0, 4, 3_000)),
            new Level(6, new HeapMatcher.Limits(0, 6, 6_000)),
            new Level(9, new HeapMatcher.Limits(0, 10, 20_000)));

    private MoveCosts() {}

    /** A wide look takes long where there are predicates to arrange, and seldom helps there. */
    static int finishing(int level, SearchGoal state) {
        return FINISHING.get(level).cost() * (2 + state.pre().instances().size()) / 2;
    }

    /** Unfolding is dearer the deeper it goes, and cheaper if it needs no test. */
    static int unfolding(GoalInstance instance, boolean needsTest) {
        int depth = Collections.frequency(instance.lineage().ancestors(), instance.predicate());
        return needsTest ? 4 + 5 * depth : 2 + 2 * depth;
    }

    /** Handing the result of a call to another is usual once, and seldom useful more often. */
    static int repeating(int earlierCalls) {
        return earlierCalls < 2 ? 0 : 3 * (earlierCalls - 1);
    }

    /** A guess at the work that is left: the more pieces the heap is in, the more ways there are to go wrong. */
    static int remaining(SearchGoal state) {
        return state.pre().instances().size() + state.pre().blocks().size();
    }
}
