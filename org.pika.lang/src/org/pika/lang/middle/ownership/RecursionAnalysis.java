package org.pika.lang.middle.ownership;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.ownership.Exit;
import org.pika.lang.ownership.Ghost;
import org.pika.lang.ownership.Head;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.OwnedProcedure.Trait;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Sequence;
import org.pika.lang.ownership.Step;
import org.pika.synth.graph.Components;
import org.pika.synth.graph.SizeChange;

/**
 * Marks a procedure partial if its recursion, or a callee's, is not structural, and bounded unless its recursion goes
 * down a tree, which is seldom high. That starts on the faster C stack, and leaves it only if it gets deep.
 */
final class RecursionAnalysis {
    /** Well below the kernel's, which finds every descent that is found here. */
    private static final int BUDGET = 2_000;

    private final Program program;
    private final Map<String, OwnedProcedure> byName = new LinkedHashMap<>();
    private final Map<String, Set<String>> callees = new HashMap<>();
    private final Components<String> groups;

    /** A value that is a parameter's, or strictly a part of it. */
    private record Descent(Variable from, boolean strict) {}

    /** The calls within one recursive group. */
    private static final class BackLinks {
        private final List<SizeChange> calls = new ArrayList<>();
        private final Set<Type> descendedTypes = new HashSet<>();
        private boolean forks;
    }

    private RecursionAnalysis(List<OwnedProcedure> procedures, Program program) {
        this.program = program;
        for (OwnedProcedure procedure : procedures) {
            Set<String> called = new LinkedHashSet<>();
            procedure
                    .body()
                    .ifPresent(body -> body.forEachStep(step -> {
                        if (step instanceof Step.Calling call) {
                            called.add(call.callee().name());
                        }
                    }));
            byName.put(procedure.signature().name(), procedure);
            callees.put(procedure.signature().name(), called);
        }
        this.groups = new Components<>(byName.keySet(), callees::get);
    }

    static List<OwnedProcedure> mark(List<OwnedProcedure> procedures, Program program) {
        RecursionAnalysis analysis = new RecursionAnalysis(procedures, program);
        analysis.groups.calleesFirst().forEach(analysis::mark);
        return List.copyOf(analysis.byName.values());
    }

    private void mark(List<String> group) {
        Set<Trait> traits = EnumSet.noneOf(Trait.class);
        if (group.stream()
                .flatMap(name -> callees.get(name).stream())
                .anyMatch(callee -> byName.get(callee).traits().contains(Trait.PARTIAL))) {
            traits.add(Trait.PARTIAL);
        }
        if (groups.isRecursive(group.get(0))) {
            BackLinks links = new BackLinks();
            boolean takesData = false;
            for (String name : group) {
                PMap<Ghost, Descent> sizes = HashTreePMap.empty();
                for (Head.Argument argument : byName.get(name).head().arguments()) {
                    if (argument.variable().isData()) {
                        sizes = sizes.plus(
                                new Ghost.Of(argument.variable()),
                                new Descent(argument.variable().variable(), false));
                        takesData = true;
                    }
                }
                collect(name, byName.get(name).body().orElseThrow(), sizes, 0, links);
            }
            boolean structural = SizeChange.terminates(links.calls, BUDGET);
            boolean ofTheUser = byName.get(group.get(0)).signature().role() == ProcedureSignature.Role.ROUTINE;
            boolean downTrees = structural && links.descendedTypes.stream().allMatch(this::isTree)
                    || links.forks
                            && (!takesData || links.descendedTypes.stream().anyMatch(this::isTree));
            if (!structural) {
                traits.add(Trait.PARTIAL);
            }
            if (!(ofTheUser && downTrees)) {
                traits.add(Trait.BOUNDED);
            }
        }
        group.forEach(name -> byName.put(name, byName.get(name).with(traits)));
    }

    private boolean isTree(Type type) {
        return program.types().get(((Type.Data) type).name()).constructors().stream()
                .anyMatch(constructor -> Collections.frequency(constructor.fields(), type) > 1);
    }

    private void collect(String caller, Sequence body, PMap<Ghost, Descent> sizes, int callsBefore, BackLinks links) {
        int calls = callsBefore;
        for (Step step : body.steps()) {
            if (step instanceof Step.Calling call
                    && groups.together(caller, call.callee().name())) {
                link(caller, call, sizes, links);
                calls++;
            }
        }
        links.forks |= calls > 1;
        List<Sequence> next = body.exit().next();
        for (int i = 0; i < next.size(); i++) {
            PMap<Ghost, Descent> inner = sizes;
            if (body.exit() instanceof Exit.Match match
                    && i < match.arms().size()
                    && sizes.containsKey(match.subject().ghost())) {
                for (Value field : match.arms().get(i).fields()) {
                    inner = inner.plus(
                            new Ghost.Of(field),
                            new Descent(sizes.get(match.subject().ghost()).from, true));
                }
            }
            collect(caller, next.get(i), inner, calls, links);
        }
    }

    private void link(String caller, Step.Calling call, PMap<Ghost, Descent> sizes, BackLinks links) {
        Set<SizeChange.Arc> arcs = new HashSet<>();
        List<Head.Argument> inputs = byName.get(call.callee().name()).head().arguments();
        for (int i = 0; i < inputs.size(); i++) {
            Descent size = sizes.get(call.operands().get(i).ghost());
            Variable input = inputs.get(i).variable().variable();
            if (size != null && input.isData()) {
                arcs.add(new SizeChange.Arc(size.from.name(), input.name(), size.strict));
                if (size.strict) {
                    links.descendedTypes.add(size.from.form().type());
                }
            }
        }
        links.calls.add(new SizeChange(caller, call.callee().name(), arcs));
    }
}
