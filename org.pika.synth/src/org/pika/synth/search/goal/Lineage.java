package org.pika.synth.search.goal;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a predicate in the precondition came from.
 *
 * @param key names it by the steps that made it, whatever their order
 * @param ancestors the predicates that were unfolded to reach it, since the last call
 * @param calls how many calls it has been through
 */
public record Lineage(long key, Rank rank, List<PredicateDefinition> ancestors, int calls) {
    static final Lineage NONE = new Lineage(0, Rank.unrelated(), List.of(), 0);

    /** An unknown size, smaller than its parent's. Search compares these; the kernel asks its prover. */
    public static final class Rank {
        private final Rank parent;

        private Rank(Rank parent) {
            this.parent = parent;
        }

        public static Rank unrelated() {
            return new Rank(null);
        }

        /** By how much this is known to be smaller than the other; negative if it may be larger. */
        public int below(Rank other) {
            int steps = 0;
            for (Rank rank = this; rank != null; rank = rank.parent) {
                if (rank == other) {
                    return steps;
                }
                steps++;
            }
            return -1;
        }
    }

    public static long mix(long key, long more) {
        long mixed = (key ^ key >>> 29) * 0x9E3779B97F4A7C15L + more + 1;
        return (mixed ^ mixed >>> 32) * 0xBF58476D1CE4E5B9L;
    }

    public static Lineage given(int position) {
        return new Lineage(mix(0, position), Rank.unrelated(), List.of(), 0);
    }

    public Lineage part(PredicateDefinition unfolded, int position) {
        List<PredicateDefinition> more = new ArrayList<>(ancestors);
        more.add(unfolded);
        return new Lineage(mix(key, position), new Rank(rank), more, calls);
    }
}
