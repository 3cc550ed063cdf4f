package org.pika.lang.middle.flat;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The calls of a routine that were inlined, and what was inlined within each. Routines share these trees, so two are
 * equal only if they are one.
 */
public final class Inlining {
    public static final Inlining NONE = new Inlining(Map.of());

    private final SortedMap<Integer, Inlining> calls;

    public Inlining(Map<Integer, Inlining> calls) {
        this.calls = Collections.unmodifiableSortedMap(new TreeMap<>(calls));
    }

    /** Each call goes by its index in {@link Body#callees}. */
    public SortedMap<Integer, Inlining> calls() {
        return calls;
    }
}
