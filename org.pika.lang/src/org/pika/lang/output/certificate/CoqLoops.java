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
    final List<CoqDefinition> before = new ArrayList<>();
    final List<CoqDefinition> after = new ArrayList<>();
    final List<String> junctions = new ArrayList<>();
    final List<String> claims = new ArrayList<>();
    final Vocabulary vocabulary;
    final LoopStages stages;

    private final Map<String, CFunction> routines = new LinkedHashMap<>();
    private final Map<String, CFunction> printed = new HashMap<>();

    private final Map<String, LoopHints.Early> early = new HashMap<>();

    /** The identifier of each term before loops, for a function that they leave as it is. */
    private final Map<String, String> unchanged = new HashMap<>();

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

    /** Adds a routine, or all those of a recursion. */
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

        try {
            addBefore(members);
            Set<CFunction> others = Sets.newIdentityHashSet();
            others.addAll(functions);
            Stream.of(twins, loops)
                    .flatMap(groups -> members.stream().map(groups::get))
                    .filter(Objects::nonNull)
                    .distinct()
                    .forEach(group -> addGroup(group, others));
            functions.stream()
                    .filter(others::contains)
                    .forEach(function -> addAfter(function, new CoqOperandWriter(vocabulary), Optional.empty()));
        } catch (Unreadable unreadable) {
            // The C is still good to build. Its claims lack their functions, so Coq refuses them.
            functions.forEach(function -> after.removeIf(each -> each.key().equals(function.name())));
        }
        functions.forEach(function -> claims.add(likeness(function)));
    }

    /** A member of a loop is its body, and a routine for each way in which that is called. */
    private void addBefore(List<String> members) {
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
                    new CoqOperandWriter(vocabulary),
                    loop.filter(MergedGroup::usesHoles).isPresent());
            early.put(name, member);
            addBefore(member.entering(), CoqCommandWriter.write(read, member.names(), CoqCommandWriter.Setting.BEFORE));
            loop.ifPresent(group -> called.addAll(group.entries()));
            loop.ifPresent(group -> called.addAll(read.callees()));
        }
        members.stream().filter(loops::containsKey).forEach(name -> addCallers(early.get(name), called));
    }

    private void addCallers(LoopHints.Early member, Set<String> called) {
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
            addBefore(
                    name,
                    "Routine " + Gallina.list(parameters, names::name)
                            + (member.hasCell() ? " (Open " + initial + " " + call + ")" : " [Enter " + call + "]"));
        }
        if (called.contains(ResultCell.into(name))) {
            List<Variable> all = Stream.concat(Stream.of(ResultCell.CELL), parameters.stream())
                    .toList();
            addBefore(
                    ResultCell.into(name),
                    "Routine " + Gallina.list(all, names::name) + " [Set_ " + names.name(ResultCell.RESULT)
                            + " 0; Enter " + call + "]");
        }
    }

    /** Adds the function with the bodies and its entries, and takes these out of {@code others}. */
    private void addGroup(MergedGroup group, Set<CFunction> others) {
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
        CoqOperandWriter names = new CoqOperandWriter(vocabulary);
        others.remove(merged);
        addAfter(merged, names, Optional.of(group));
        LoopHints hints = new LoopHints(group, merged, names);
        group.members().keySet().forEach(member -> junctions.addAll(hints.junctions(early.get(member))));
        for (String entry : isShared ? group.entries() : List.<String>of()) {
            for (CFunction wrapper : versions.getOrDefault(entry, List.of())) {
                if (wrapper.callees().contains(merged.name())) {
                    others.remove(wrapper);
                    addAfter(wrapper, names, Optional.of(group));
                    if (!group.usesHoles()) {
                        claims.add(entrance(wrapper, merged));
                    }
                }
            }
        }
    }

    private void addAfter(CFunction function, CoqOperandWriter names, Optional<MergedGroup> group) {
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
        after.add(define(function.name(), "_after", unchanged.getOrDefault(term, term)));
    }

    private void addBefore(String name, String term) {
        CoqDefinition definition = define(name, "_before", term);
        before.add(definition);
        unchanged.putIfAbsent(term, definition.identifier());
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
