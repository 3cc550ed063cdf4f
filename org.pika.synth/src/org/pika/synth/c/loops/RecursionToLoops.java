package org.pika.synth.c.loops;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.pika.synth.c.cleanup.Roots;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.ssl.Specification.Modifier;
import org.pika.synth.ssl.SslFile;

/** Finds the groups of routines whose recursion becomes loops, and gives every routine its control flow. */
public final class RecursionToLoops {
    private final Roots roots;
    private final SslFile file;
    private final CGlobalNames globals;
    private final Function<String, String> location;
    private final Map<String, List<String>> components = new HashMap<>();
    private final Map<String, CFunction> routines = new LinkedHashMap<>();
    private final Map<String, List<String>> calls = new LinkedHashMap<>();
    private final Map<String, List<String>> lastCalls = new LinkedHashMap<>();
    private final Map<String, Integer> timesCalled = new HashMap<>();
    private final List<MergedGroup> merged = new ArrayList<>();
    private final List<MergedGroup> twins = new ArrayList<>();
    private final Map<String, MergedGroup> loops = new HashMap<>();

    public RecursionToLoops(
            List<CFunction> program,
            Roots roots,
            SslFile file,
            CGlobalNames globals,
            Function<String, String> location) {
        this.roots = roots;
        this.file = file;
        this.globals = globals;
        this.location = location;
        for (CFunction routine : program) {
            routines.put(routine.name(), routine);
            calls.put(routine.name(), routine.callees());
            lastCalls.put(
                    routine.name(),
                    LastCall.in(routine).stream().map(LastCall::callee).toList());
            calls.get(routine.name()).forEach(callee -> timesCalled.merge(callee, 1, Integer::sum));
        }
        Cycles.of(calls).forEach(component -> component.forEach(member -> components.put(member, component)));
    }

    /** The program with its loops. Recursion that is neither a last call nor {@code bounded} is still C's. */
    public List<CFunction> program() {
        Map<String, List<CFunction>> replacements = new HashMap<>();
        for (RecursiveGroup group : groups()) {
            group.members().forEach(member -> replacements.put(member.name(), List.of()));
            GroupMerger merger = new GroupMerger(group, roots, globals);
            List<CFunction> functions = merger.routines();
            replacements.put(group.entries().get(0).name(), functions);
            MergedGroup described = merger.describe(functions);
            merged.add(described);
            described.members().keySet().forEach(member -> loops.put(member, described));
        }
        List<CFunction> result = new ArrayList<>();
        for (CFunction routine : routines.values()) {
            List<CFunction> replacement = replacements.get(routine.name());
            result.addAll(
                    replacement != null
                            ? replacement
                            : List.of(routine.withBody(BranchFlattening.flatten(routine.body()))));
        }
        return result;
    }

    /** The groups that {@link #program} merged. */
    public List<MergedGroup> merged() {
        return List.copyOf(merged);
    }

    /** Those that {@link #onExplicitStack} merged. */
    public List<MergedGroup> twins() {
        return List.copyOf(twins);
    }

    boolean isRoutine(String name) {
        return routines.containsKey(name);
    }

    /** A second version of one recursive component, with no C recursion, in which these members have other signatures. */
    List<CFunction> onExplicitStack(Map<String, CSignature> entries) {
        List<String> names = components.get(entries.keySet().iterator().next());
        Map<String, CFunction> copies = new LinkedHashMap<>();
        names.forEach(name -> copies.put(name, FunctionCopy.of(routines.get(name))));
        RecursiveGroup group = new RecursiveGroup(
                List.copyOf(copies.values()),
                entries.keySet().stream().map(copies::get).toList(),
                true,
                anyIs(names, Modifier.PARTIAL),
                location.apply(names.get(0)),
                Optional.of(new Twin(entries, loops)));
        GroupMerger merger = new GroupMerger(group, roots, globals);
        List<CFunction> functions = merger.routines();
        twins.add(merger.describe(functions));
        return functions.stream().map(roots::dropStores).toList();
    }

    private List<RecursiveGroup> groups() {
        List<RecursiveGroup> groups = new ArrayList<>();
        Map<String, List<String>> unbounded = new LinkedHashMap<>(lastCalls);
        for (List<String> component : Cycles.of(calls)) {
            if (anyIs(component, Modifier.BOUNDED)) {
                boolean hasStack = !within(component, calls).equals(within(component, lastCalls));
                groups.add(group(component, hasStack));
                component.forEach(unbounded::remove);
            }
        }
        Cycles.of(unbounded).forEach(component -> groups.add(group(component, false)));
        return groups;
    }

    private RecursiveGroup group(List<String> names, boolean hasStack) {
        Map<String, Integer> jumps = within(names, hasStack ? calls : lastCalls);
        List<CFunction> members = names.stream().map(routines::get).toList();
        List<CFunction> entries = members.stream()
                .filter(member -> member.isExported() || timesCalled.get(member.name()) > jumps.get(member.name()))
                .toList();
        return new RecursiveGroup(
                members,
                entries,
                hasStack,
                anyIs(names, Modifier.PARTIAL),
                location.apply(names.get(0)),
                Optional.empty());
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
        return names.stream().map(file.specifications()::get).anyMatch(each -> each != null && each.is(modifier));
    }
}
