package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.ssl.Specification.Modifier;
import org.pika.synth.ssl.SslFile;

/** Finds the groups of routines whose recursion becomes loops, and gives every routine its control flow. */
public final class RecursionToLoops {
    private final SslFile file;
    private final Map<String, CFunction> routines = new LinkedHashMap<>();
    private final Map<String, List<String>> calls = new LinkedHashMap<>();
    private final Map<String, List<String>> lastCalls = new LinkedHashMap<>();
    private final Map<String, Integer> timesCalled = new HashMap<>();

    private RecursionToLoops(List<CFunction> program, SslFile file) {
        this.file = file;
        for (CFunction routine : program) {
            routines.put(routine.name(), routine);
            calls.put(routine.name(), routine.callees());
            lastCalls.put(
                    routine.name(),
                    LastCall.in(routine).stream().map(LastCall::callee).toList());
            calls.get(routine.name()).forEach(callee -> timesCalled.merge(callee, 1, Integer::sum));
        }
    }

    public static List<CFunction> toLoops(
            List<CFunction> program, SslFile file, CGlobalNames globals, Function<String, String> location) {
        Map<String, List<CFunction>> replacements = new HashMap<>();
        for (RecursiveGroup group : new RecursionToLoops(program, file).groups(location)) {
            group.members().forEach(member -> replacements.put(member.name(), List.of()));
            replacements.put(group.entries().get(0).name(), new GroupMerger(group, globals).routines());
        }
        List<CFunction> result = new ArrayList<>();
        for (CFunction routine : program) {
            List<CFunction> replacement = replacements.get(routine.name());
            result.addAll(
                    replacement != null
                            ? replacement
                            : List.of(routine.withBody(BranchFlattening.flatten(routine.body()))));
        }
        return result;
    }

    private List<RecursiveGroup> groups(Function<String, String> location) {
        List<RecursiveGroup> groups = new ArrayList<>();
        Map<String, List<String>> unbounded = new LinkedHashMap<>(lastCalls);
        for (List<String> component : Cycles.of(calls)) {
            if (anyIs(component, Modifier.BOUNDED)) {
                boolean hasStack = !within(component, calls).equals(within(component, lastCalls));
                groups.add(group(component, hasStack, location));
                component.forEach(unbounded::remove);
            }
        }
        Cycles.of(unbounded).forEach(component -> groups.add(group(component, false, location)));
        return groups;
    }

    private RecursiveGroup group(List<String> names, boolean hasStack, Function<String, String> location) {
        Map<String, Integer> jumps = within(names, hasStack ? calls : lastCalls);
        List<CFunction> members = names.stream().map(routines::get).toList();
        List<CFunction> entries = members.stream()
                .filter(member -> member.isExported() || timesCalled.get(member.name()) > jumps.get(member.name()))
                .toList();
        return new RecursiveGroup(
                members, entries, hasStack, anyIs(names, Modifier.PARTIAL), location.apply(names.get(0)));
    }

    /** How many of the edges that start in the component end at each of its members. */
    private static Map<String, Integer> within(List<String> component, Map<String, List<String>> edges) {
        Set<String> members = new HashSet<>(component);
        Map<String, Integer> counts = new HashMap<>();
        component.stream()
                .flatMap(member -> edges.get(member).stream())
                .filter(members::contains)
                .forEach(callee -> counts.merge(callee, 1, Integer::sum));
        return counts;
    }

    private boolean anyIs(List<String> names, Modifier modifier) {
        return names.stream().anyMatch(name -> file.specifications().get(name).is(modifier));
    }
}
