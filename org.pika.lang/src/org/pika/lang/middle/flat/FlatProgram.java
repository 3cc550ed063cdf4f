package org.pika.lang.middle.flat;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Program;
import org.pika.synth.graph.Components;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;

/**
 * The routines that a file's exports need. Maps iterate in a fixed order.
 *
 * @param additions what a routine may mean, besides the routines of the source
 */
public record FlatProgram(
        Program source,
        Map<String, Routine> routines,
        Map<String, Foreign> foreign,
        List<EntryPoint> entries,
        List<Addition> additions) {

    public FlatProgram(
            Program source, Map<String, Routine> routines, Map<String, Foreign> foreign, List<EntryPoint> entries) {
        this(source, routines, foreign, entries, List.of());
    }

    public FlatProgram adding(List<Addition> others) {
        return new FlatProgram(source, routines, foreign, entries, others);
    }

    /** Whether a callee is the user's own C, which may have effects. */
    public boolean isSupplied(String callee) {
        return foreign.containsKey(callee) && primitive(callee).isEmpty();
    }

    public Optional<ArrayPrimitive> primitive(String callee) {
        return Optional.ofNullable(foreign.get(callee)).flatMap(Foreign::primitive);
    }

    public boolean readsItem(Operation.Call call) {
        return primitive(call.callee())
                .filter(it -> it.operation() == ArrayOperation.AT)
                .isPresent();
    }

    /** With the additions of a later program, and the primitives that those call. */
    public FlatProgram withAdditionsOf(FlatProgram later) {
        Map<String, Foreign> all = new LinkedHashMap<>(later.foreign);
        all.putAll(foreign);
        return new FlatProgram(source, routines, all, entries, later.additions);
    }

    /** The recursive groups of routines. */
    public Components<String> recursion() {
        Map<String, List<String>> callees = new HashMap<>();
        routines.forEach((name, routine) -> callees.put(
                name,
                routine.body().callees().stream().filter(routines::containsKey).toList()));
        return new Components<>(routines.keySet(), callees::get);
    }

    /** With other routines, of which those are kept that an export can reach. */
    public FlatProgram with(Map<String, Routine> others) {
        Map<String, Routine> reached = new LinkedHashMap<>();
        Deque<String> pending = new ArrayDeque<>();
        entries.forEach(entry -> pending.add(entry.routine()));
        while (!pending.isEmpty()) {
            Routine routine = others.get(pending.pop());
            if (routine != null && reached.put(routine.name(), routine) == null) {
                pending.addAll(routine.body().callees());
            }
        }
        return new FlatProgram(source, reached, foreign, entries, additions);
    }
}
