package org.pika.synth.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The strongly connected components of a directed graph, by Tarjan's algorithm. */
public final class Components<N> {
    private final Function<N, ? extends Collection<N>> successors;
    private final Map<N, Integer> arrival = new HashMap<>();
    private final Map<N, Integer> component = new HashMap<>();
    private final Deque<N> unassigned = new ArrayDeque<>();
    private final List<List<N>> groups = new ArrayList<>();

    public Components(Collection<N> nodes, Function<N, ? extends Collection<N>> successors) {
        this.successors = successors;
        for (N node : nodes) {
            if (!arrival.containsKey(node)) {
                visit(node);
            }
        }
    }

    /** Every component, after those that it can reach. */
    public List<List<N>> calleesFirst() {
        return groups;
    }

    /** Whether each of the two can reach the other. A node reaches itself. */
    public boolean together(N one, N other) {
        Integer group = component.get(one);
        return group != null && group.equals(component.get(other));
    }

    /** Whether the node lies on a cycle. */
    public boolean isRecursive(N node) {
        return groups.get(component.get(node)).size() > 1
                || successors.apply(node).contains(node);
    }

    private int visit(N node) {
        int index = arrival.size();
        int lowest = index;
        arrival.put(node, index);
        unassigned.push(node);
        for (N next : successors.apply(node)) {
            if (!arrival.containsKey(next)) {
                lowest = Math.min(lowest, visit(next));
            } else if (!component.containsKey(next)) {
                lowest = Math.min(lowest, arrival.get(next));
            }
        }
        if (lowest == index) {
            List<N> group = new ArrayList<>();
            while (!component.containsKey(node)) {
                N member = unassigned.pop();
                component.put(member, groups.size());
                group.add(member);
            }
            groups.add(group);
        }
        return lowest;
    }
}
