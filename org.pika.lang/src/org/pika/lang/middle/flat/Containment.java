package org.pika.lang.middle.flat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which values of one body lie inside which: the fields of a match in its subject, and operands in their constructor. */
public final class Containment {
    private final Map<Variable, List<Variable>> parts = new HashMap<>();
    private final Map<Variable, List<Variable>> wholes = new HashMap<>();

    public void add(Variable whole, List<Variable> fields) {
        parts.computeIfAbsent(whole, key -> new ArrayList<>()).addAll(fields);
        fields.forEach(
                field -> wholes.computeIfAbsent(field, key -> new ArrayList<>()).add(whole));
    }

    /** The value and all that lies inside it. */
    public Set<Variable> within(Variable value) {
        return reach(List.of(value), parts);
    }

    /** The values that have memory in common with this one. Two fields of one value have none. */
    public Set<Variable> overlapping(Variable value) {
        return reach(within(value), wholes);
    }

    private static Set<Variable> reach(Collection<Variable> starts, Map<Variable, List<Variable>> edges) {
        Set<Variable> reached = new HashSet<>(starts);
        Deque<Variable> pending = new ArrayDeque<>(starts);
        while (!pending.isEmpty()) {
            edges.getOrDefault(pending.pop(), List.of()).stream()
                    .filter(reached::add)
                    .forEach(pending::push);
        }
        return reached;
    }
}
