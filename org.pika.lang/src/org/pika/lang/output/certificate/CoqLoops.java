package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.output.certificate.CoqOperandWriter.Unreadable;
import org.pika.synth.c.loops.LoopStages;
import org.pika.synth.c.loops.MergedGroup;
import org.pika.synth.c.loops.ResultCell;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CExpr.Variable;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.Stmt;

/** The part of a certificate that compares the C functions before loops with those after them. */
public final class CoqLoops {
    /** What a routine adds, or all the routines of a recursion. It is checked whole or not at all. */
    private static final class Part {
        final Map<String, LoopHints.Early> members = new LinkedHashMap<>();
        final List<CoqDefinition> before = new ArrayList<>();
        final List<CoqDefinition> after = new ArrayList<>();
        final List<String> junctions = new ArrayList<>();
        final List<String> claims = new ArrayList<>();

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
    final Vocabulary vocabulary;

    private final List<String> trusted = new ArrayList<>();
    final LoopStages stages;
    private final Map<String, CFunction> routines = new LinkedHashMap<>();
    private final Map<String, CFunction> printed = new HashMap<>();

    private final Map<String, MergedGroup> loops = new HashMap<>();
    private final Map<String, MergedGroup> twins = new HashMap<>();

    /** The functions after loops that do the work of each routine. Each may hand its call on to one that is before it. */
    private final Map<String, List<CFunction>> versions = new HashMap<>();

    private final CoqIdentifiers identifiers = new CoqIdentifiers();

    public CoqLoops(LoopStages stages) {
        this.stages = stages;
        this.vocabulary = new Vocabulary(stages.cells());
        stages.before().forEach(routine -> routines.put(routine.name(), routine));
        stages.groups().forEach(group -> group.members().keySet().forEach(member -> loops.put(member, group)));
        stages.twins().forEach(group -> group.members().keySet().forEach(member -> twins.put(member, group)));
        Lists.reverse(stages.after()).stream()
                .sorted(Comparator.comparing(CFunction::isExported))
                .forEach(this::note);
        for (String name : routines.keySet()) {
            List<String> members = Optional.ofNullable(twins.getOrDefault(name, loops.get(name)))
                    .map(group -> List.copyOf(group.members().keySet()))
                    .orElse(List.of(name));
            if (members.get(0).equals(name) && members.stream().anyMatch(versions::containsKey)) {
                add(members);
            }
        }
    }

    /** The functions of the C file that are assumed to do what they did before loops. */
    public List<String> trusted() {
        return List.copyOf(trusted);
    }

    private void note(CFunction function) {
        printed.put(function.name(), function);
        if (routines.containsKey(origin(function.name()))) {
            versions.computeIfAbsent(origin(function.name()), key -> new ArrayList<>())
                    .add(function);
        }
    }

    private String origin(String function) {
        return stages.origins().getOrDefault(function, function);
    }

    private void add(List<String> members) {
        List<CFunction> functions = members.stream()
                .flatMap(member -> versions.getOrDefault(member, List.of()).stream())
                .toList();
        if (stages.primitives().containsAll(members)
                && !loops.containsKey(members.get(0))
                && functions.stream().allMatch(each -> each.signature()
                        .equals(routines.get(members.get(0)).signature()))) {
            return;
        }
        Part part = new Part();
        try {
            addBefore(members, part);
            Set<CFunction> others = Sets.newIdentityHashSet();
            others.addAll(functions);
            Stream.of(twins, loops)
                    .flatMap(groups -> members.stream().map(groups::get))
                    .filter(Objects::nonNull)
                    .distinct()
                    .forEach(group -> addGroup(group, others, part));
            functions.stream()
                    .filter(others::contains)
                    .forEach(function -> addAfter(function, namesFor(function), Optional.empty(), part));
            if (part.length() > (long) LONGEST_TEXT * Math.max(members.size(), functions.size())) {
                throw new Unreadable();
            }
        } catch (Unreadable unreadable) {
            functions.forEach(function -> assumed.add(likeness(function)));
            functions.forEach(function -> trusted.add(function.name()));
            return;
        }
        before.addAll(part.before);
        after.addAll(part.after);
        junctions.addAll(part.junctions);
        claims.addAll(part.claims);
        functions.forEach(function -> claims.add(likeness(function)));
    }

    /** A member of a loop is its body, and a routine for each way in which that is called. */
    private void addBefore(List<String> members, Part part) {
        Set<String> called = new HashSet<>();
        for (String name : members) {
            Optional<MergedGroup> loop = Optional.ofNullable(loops.get(name));
            CFunction routine = routines.get(name);
            CFunction read = stages.roots()
                    .dropStores(
                            loop.map(group -> ResultCell.read(routine, group)).orElse(routine));
            LoopHints.Early member = new LoopHints.Early(
                    routine,
                    loop.isPresent() ? CoqCommandWriter.bodyOf(name) : name,
                    namesFor(read),
                    loop.filter(MergedGroup::usesHoles).isPresent());
            part.members.put(name, member);
            part.before.add(define(
                    member.entering(),
                    "_before",
                    CoqCommandWriter.write(read, member.names(), CoqCommandWriter.Setting.BEFORE)));
            loop.ifPresent(group -> called.addAll(group.entries()));
            loop.ifPresent(group -> called.addAll(read.callees()));
        }
        part.members.forEach((name, member) -> {
            if (loops.containsKey(name)) {
                addCallers(member, called, part);
            }
        });
    }

    private void addCallers(LoopHints.Early member, Set<String> called, Part part) {
        String name = member.routine().name();
        List<Variable> parameters = member.routine().parameters();
        CoqOperandWriter names = member.names();
        String call = string(member.entering()) + " " + names.all(parameters);
        if (called.contains(name)) {
            String initial = member.routine()
                    .signature()
                    .initial(parameters)
                    .map(names::name)
                    .orElse("0");
            part.before.add(define(
                    name,
                    "_before",
                    "Routine " + Gallina.list(parameters, names::name)
                            + (member.hasCell() ? " (Open " + initial + " " + call + ")" : " [Enter " + call + "]")));
        }
        if (called.contains(ResultCell.into(name))) {
            List<Variable> all = Stream.concat(Stream.of(ResultCell.CELL), parameters.stream())
                    .toList();
            part.before.add(define(
                    ResultCell.into(name),
                    "_before",
                    "Routine " + Gallina.list(all, names::name) + " [Set_ " + names.name(ResultCell.RESULT)
                            + " 0; Enter " + call + "]"));
        }
    }

    /** Adds the function with the bodies and its entries, and takes these out of {@code others}. */
    private void addGroup(MergedGroup group, Set<CFunction> others, Part part) {
        boolean isShared = group.entries().size() > 1;
        CFunction merged = isShared || twins.containsValue(group)
                ? printed.get(group.function())
                : versions.getOrDefault(group.function(), List.of()).stream()
                        .filter(each -> !each.isExported() || !twins.containsKey(each.name()))
                        .reduce((twin, own) -> own)
                        .orElse(null);
        if (merged == null) {
            return;
        }
        CoqOperandWriter names = namesFor(merged);
        others.remove(merged);
        addAfter(merged, names, Optional.of(group), part);
        LoopHints hints = new LoopHints(group, merged, names);
        group.members().keySet().forEach(member -> part.junctions.addAll(hints.junctions(part.members.get(member))));
        for (String entry : isShared ? group.entries() : List.<String>of()) {
            for (CFunction wrapper : versions.getOrDefault(entry, List.of())) {
                if (wrapper.callees().contains(merged.name())) {
                    others.remove(wrapper);
                    addAfter(wrapper, names, Optional.of(group), part);
                    if (!group.usesHoles()) {
                        part.claims.add(entrance(wrapper, merged));
                    }
                }
            }
        }
    }

    private void addAfter(CFunction function, CoqOperandWriter names, Optional<MergedGroup> group, Part part) {
        Optional<String> shared = group.filter(it -> it.entries().size() > 1).map(MergedGroup::function);
        boolean hasBodies = shared.map(function.name()::equals).orElse(true);
        boolean usesHoles = group.filter(MergedGroup::usesHoles).isPresent();
        String own = origin(function.name());
        String term = CoqCommandWriter.write(
                function,
                names,
                new CoqCommandWriter.Setting(
                        callee -> !callee.equals(function.name())
                                        && origin(callee).equals(own)
                                || shared.equals(Optional.of(callee)),
                        hasBodies && usesHoles,
                        group.flatMap(MergedGroup::frames)
                                .filter(it -> hasBodies)
                                .map(StackReading::new),
                        shared.filter(it -> usesHoles).map(printed::get)));
        Optional<String> unchanged = part.before.stream()
                .filter(each -> each.term().equals(term))
                .map(CoqDefinition::identifier)
                .findFirst();
        part.after.add(define(function.name(), "_after", unchanged.orElse(term)));
    }

    private CoqOperandWriter namesFor(CFunction function) {
        if (PathCount.isTooHigh(function.body())) {
            throw new Unreadable();
        }
        return new CoqOperandWriter(vocabulary);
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
