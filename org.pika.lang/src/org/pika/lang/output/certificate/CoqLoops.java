package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.output.certificate.CoqOperandWriter.Unreadable;
import org.pika.synth.c.loops.LoopStages;
import org.pika.synth.c.loops.MergedGroup;
import org.pika.synth.c.loops.ResultCell;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.Stmt;

/** The part of a certificate that compares the C functions before loops with those after them. */
public final class CoqLoops {
    /** What a routine adds, or a group. It is checked whole or not at all. */
    private static final class Part {
        final List<CoqDefinition> before = new ArrayList<>();
        final List<CoqDefinition> after = new ArrayList<>();
        final List<String> junctions = new ArrayList<>();

        long length() {
            return Stream.concat(before.stream(), after.stream())
                    .mapToLong(each -> each.term().length())
                    .sum();
        }
    }

    /** Coq reads so many characters in under two seconds. A routine that needs more stays trusted. */
    private static final int LONGEST_TEXT = 50_000;

    final List<CoqDefinition> before = new ArrayList<>();
    final List<CoqDefinition> after = new ArrayList<>();
    final List<String> junctions = new ArrayList<>();
    final List<String> claims = new ArrayList<>();
    final List<String> assumed = new ArrayList<>();

    private final List<String> trusted = new ArrayList<>();
    private final LoopStages stages;
    private final Map<String, CFunction> routines = new LinkedHashMap<>();
    private final Map<String, CFunction> printed = new HashMap<>();

    /** The functions after loops that do the work of each routine, the exported one last. */
    private final Map<String, List<CFunction>> versions = new HashMap<>();

    private final Map<String, Integer> texts = new HashMap<>();
    private final CoqIdentifiers identifiers = new CoqIdentifiers();

    public CoqLoops(LoopStages stages) {
        this.stages = stages;
        stages.before().forEach(routine -> routines.put(routine.name(), routine));
        stages.after().stream()
                .sorted(Comparator.comparing(CFunction::isExported))
                .forEach(this::note);
        Map<String, MergedGroup> groups = new HashMap<>();
        stages.groups().forEach(group -> group.members().keySet().forEach(member -> groups.put(member, group)));
        for (String name : routines.keySet()) {
            Optional<MergedGroup> group = Optional.ofNullable(groups.get(name));
            List<String> entries = group.map(MergedGroup::entries).orElse(List.of(name));
            if (entries.get(0).equals(name) && entries.stream().anyMatch(versions::containsKey)) {
                add(entries.stream().filter(versions::containsKey).toList(), group);
            }
        }
    }

    /** The functions of the C file that are assumed to do what they did before loops. */
    public List<String> trusted() {
        return List.copyOf(trusted);
    }

    private void note(CFunction function) {
        printed.put(function.name(), function);
        String origin = origin(function.name());
        if (!routines.containsKey(origin)) {
            return;
        } else if (stages.twins().contains(function.name())) {
            assume(function);
        } else {
            versions.computeIfAbsent(origin, key -> new ArrayList<>()).add(function);
        }
    }

    private String origin(String function) {
        return stages.origins().getOrDefault(function, function);
    }

    private void assume(CFunction function) {
        assumed.add(likeness(function));
        trusted.add(function.name());
    }

    private void add(List<String> entries, Optional<MergedGroup> group) {
        List<CFunction> functions =
                entries.stream().flatMap(entry -> versions.get(entry).stream()).toList();
        Optional<CFunction> shared = group.filter(it -> it.entries().size() > 1).map(it -> printed.get(it.function()));
        if (group.isEmpty() && stages.primitives().contains(entries.get(0))) {
            CSignature original = routines.get(entries.get(0)).signature();
            functions.stream()
                    .filter(each -> !each.signature().equals(original))
                    .forEach(each -> assumed.add(likeness(each)));
            return;
        }
        Part part = new Part();
        try {
            if (group.isPresent()) {
                addGroup(group.orElseThrow(), shared.orElse(functions.get(0)), part);
            } else {
                addBefore(entries.get(0), routines.get(entries.get(0)), part);
            }
            for (CFunction function :
                    functions.subList(group.isPresent() && shared.isEmpty() ? 1 : 0, functions.size())) {
                addAfter(function, shared.map(CFunction::name), part);
            }
            if (part.length()
                    > (long) LONGEST_TEXT * group.map(it -> it.members().size()).orElse(1)) {
                throw new Unreadable();
            }
        } catch (Unreadable unreadable) {
            functions.forEach(this::assume);
            return;
        }
        before.addAll(part.before);
        after.addAll(part.after);
        junctions.addAll(part.junctions);
        shared.ifPresent(callee ->
                entries.forEach(entry -> claims.add(entrance(versions.get(entry).get(0), callee))));
        functions.forEach(function -> claims.add(likeness(function)));
    }

    private void addGroup(MergedGroup group, CFunction merged, Part part) {
        if (group.hasStack() || group.usesHoles() && group.entries().size() > 1) {
            throw new Unreadable();
        }
        LoopHints hints = new LoopHints(group, merged, addAfter(merged, Optional.empty(), part));
        for (String name : group.members().keySet()) {
            CFunction member = routines.get(name);
            String body = CoqCommandWriter.bodyOf(name);
            CoqOperandWriter names = addBefore(body, ResultCell.read(member, group), part);
            part.junctions.addAll(hints.junctions(member, names));
            if (group.entries().contains(name)) {
                String call = string(body) + " " + names.all(member.parameters());
                String initial = member.signature()
                        .initial(member.parameters())
                        .map(names::name)
                        .orElse("0");
                part.before.add(define(
                        name,
                        "_before",
                        "Routine " + Gallina.list(member.parameters(), names::name)
                                + (group.usesHoles()
                                        ? " (Open " + initial + " " + call + ")"
                                        : " [Enter " + call + "]")));
            }
        }
    }

    private CoqOperandWriter addBefore(String name, CFunction routine, Part part) {
        CoqOperandWriter names = namesFor(routine);
        part.before.add(define(
                name, "_before", CoqCommandWriter.write(stages.roots().dropStores(routine), names, callee -> false)));
        return names;
    }

    private CoqOperandWriter addAfter(CFunction function, Optional<String> shared, Part part) {
        CoqOperandWriter names = namesFor(function);
        String own = origin(function.name());
        String term = CoqCommandWriter.write(
                function,
                names,
                callee -> !callee.equals(function.name()) && origin(callee).equals(own)
                        || shared.equals(Optional.of(callee)));
        Optional<String> unchanged = part.before.stream()
                .filter(each -> each.term().equals(term))
                .map(CoqDefinition::identifier)
                .findFirst();
        part.after.add(define(function.name(), "_after", unchanged.orElse(term)));
        return names;
    }

    private CoqOperandWriter namesFor(CFunction function) {
        if (PathCount.isTooHigh(function.body())) {
            throw new Unreadable();
        }
        return new CoqOperandWriter(texts);
    }

    private CoqDefinition define(String key, String suffix, String term) {
        return new CoqDefinition(key, identifiers.claim(key + suffix), "", term);
    }

    /** An input that the routine lacks, which is a count of levels, may be anything. */
    private String likeness(CFunction function) {
        return like(function, function.name(), arguments(function));
    }

    private List<String> arguments(CFunction function) {
        List<CSignature.Input> inputs =
                routines.get(origin(function.name())).signature().inputs();
        return function.signature().inputs().stream()
                .map(input -> "Any " + (inputs.contains(input) ? inputs.indexOf(input) : inputs.size()))
                .toList();
    }

    /** That the function with a group's bodies does an entry's work, on the arguments which that passes. */
    private String entrance(CFunction entry, CFunction shared) {
        List<String> own = arguments(entry);
        List<String> passed = new ArrayList<>();
        Stmt.visitExpressions(entry.body(), part -> {
            if (part instanceof CExpr.Call call && call.callee().name().equals(shared.name())) {
                for (CExpr operand : call.operands()) {
                    int index = entry.parameters().indexOf(operand);
                    passed.add(
                            operand instanceof CExpr.Literal literal
                                    ? "Exactly " + Gallina.number(literal.value())
                                    : index >= 0 ? own.get(index) : "Any " + Integer.MAX_VALUE);
                }
            }
        });
        return like(entry, shared.name(), passed);
    }

    private String like(CFunction function, String late, List<String> passed) {
        CFunction routine = routines.get(origin(function.name()));
        List<Integer> all =
                IntStream.range(0, routine.parameters().size()).boxed().toList();
        return "Like " + string(routine.name()) + " " + Gallina.list(all, index -> "Any " + index) + " " + string(late)
                + " " + Gallina.list(passed, it -> it);
    }
}
