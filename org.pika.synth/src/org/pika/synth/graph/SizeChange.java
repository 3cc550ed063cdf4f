package org.pika.synth.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one call does to the sizes of arguments, after Lee, Jones and Ben-Amram, <i>The Size-Change Principle for
 * Program Termination</i> (POPL 2001).
 */
public record SizeChange(String caller, String callee, Set<Arc> arcs) {
    /** The callee's measure {@code to} is smaller than the caller's {@code from} or, if not strict, no larger. */
    public record Arc(String from, String to, boolean strict) {}

    /**
     * Whether every endless sequence of these calls would shrink some measure for ever. The answer is no if more than
     * {@code budget} compositions would be needed to tell.
     */
    public static boolean terminates(Collection<SizeChange> calls, int budget) {
        Map<String, List<SizeChange>> byCaller = new HashMap<>();
        Set<SizeChange> closure = new HashSet<>(calls);
        for (SizeChange call : closure) {
            byCaller.computeIfAbsent(call.caller, key -> new ArrayList<>()).add(call);
        }
        Deque<SizeChange> pending = new ArrayDeque<>(closure);
        while (!pending.isEmpty()) {
            SizeChange path = pending.pop();
            if (path.repeatsWithoutDescent() || closure.size() > calls.size() + budget) {
                return false;
            }
            for (SizeChange next : byCaller.getOrDefault(path.callee, List.of())) {
                SizeChange longer = path.then(next);
                if (closure.add(longer)) {
                    pending.add(longer);
                }
            }
        }
        return true;
    }

    private boolean repeatsWithoutDescent() {
        return caller.equals(callee)
                && arcs.stream().noneMatch(arc -> arc.strict && arc.from.equals(arc.to))
                && then(this).equals(this);
    }

    private SizeChange then(SizeChange next) {
        Set<Arc> composed = new HashSet<>();
        for (Arc first : arcs) {
            for (Arc second : next.arcs) {
                if (first.to.equals(second.from)) {
                    composed.add(new Arc(first.from, second.to, first.strict || second.strict));
                }
            }
        }
        composed.removeIf(arc -> !arc.strict && composed.contains(new Arc(arc.from, arc.to, true)));
        return new SizeChange(caller, next.callee, composed);
    }
}
