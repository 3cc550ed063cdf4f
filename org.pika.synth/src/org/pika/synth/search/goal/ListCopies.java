package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Operations on lists. Each gives a copy that the caller may change, where Guava's would give a view. */
public final class ListCopies {
    private ListCopies() {}

    public static <T> List<T> map(List<T> items, UnaryOperator<T> change) {
        List<T> changed = new ArrayList<>(items.size());
        for (T item : items) {
            changed.add(change.apply(item));
        }
        return changed;
    }

    public static <T> List<T> join(List<T> first, List<T> second) {
        List<T> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }

    /** Without this very item; an equal one stays. */
    public static <T> List<T> without(List<T> items, T item) {
        List<T> rest = new ArrayList<>(items.size());
        for (T each : items) {
            if (each != item) {
                rest.add(each);
            }
        }
        return rest;
    }
}
