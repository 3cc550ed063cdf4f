package org.pika.lang.ownership;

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
import org.pika.synth.graph.Components;
import org.pika.synth.graph.SizeChange;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Parameter;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Specification.Modifier;
import org.pika.synth.ssl.Term;

/**
 * Marks a procedure {@code partial} if its recursion, or a callee's, is not structural, and {@code bounded} unless its
 * recursion goes down a tree, where the C stack is the faster one and grows only with the height.
 */
final class Recursion {
    /** Well below the kernel's, which finds every descent that is found here. */
    private static final int BUDGET = 2_000;

    private final Program program;
    private final Map<String, Procedure> byName = new LinkedHashMap<>();
    private final Map<String, Procedure> byRelation = new HashMap<>();
    private final Map<String, Set<String>> callees = new HashMap<>();
    private final Components<String> groups;

    /** A value that is a parameter's, or strictly a part of it. */
    private record Descent(Parameter from, boolean strict) {}

    /** The calls within one recursive group. */
    private static final class BackLinks {
        private final List<SizeChange> calls = new ArrayList<>();
        private final Set<String> descendedTypes = new HashSet<>();
        private boolean forks;
    }

    private Recursion(List<Procedure> procedures, Program program) {
        this.program = program;
        for (Procedure procedure : procedures) {
            Set<String> called = new LinkedHashSet<>();
            procedure.predicate().ifPresent(predicate -> addCallees(predicate.clauses(), called));
            byName.put(procedure.signature().name(), procedure);
            byRelation.put(procedure.signature().relation(), procedure);
            callees.put(procedure.signature().name(), called);
        }
        this.groups = new Components<>(byName.keySet(), callees::get);
    }

    private static void addCallees(List<Clause> clauses, Set<String> called) {
        for (Clause clause : clauses) {
            for (Heaplet heaplet : clause.body().heap()) {
                if (heaplet instanceof Heaplet.Func func) {
                    called.add(func.callee());
                }
            }
            addCallees(clause.body().branches(), called);
        }
    }

    static List<Procedure> mark(List<Procedure> procedures, Program program) {
        Recursion recursion = new Recursion(procedures, program);
        recursion.groups.calleesFirst().forEach(recursion::mark);
        return List.copyOf(recursion.byName.values());
    }

    private void mark(List<String> group) {
        Set<Modifier> modifiers = EnumSet.noneOf(Modifier.class);
        if (group.stream()
                .flatMap(name -> callees.get(name).stream())
                .anyMatch(callee -> byName.get(callee).specification().is(Modifier.PARTIAL))) {
            modifiers.add(Modifier.PARTIAL);
        }
        if (groups.isRecursive(group.get(0))) {
            BackLinks links = new BackLinks();
            boolean takesData = false;
            for (String name : group) {
                Predicate predicate = byName.get(name).predicate().orElseThrow();
                PMap<Term, Descent> sizes = HashTreePMap.empty();
                for (Parameter parameter : inputs(byName.get(name))) {
                    sizes = sizes.plus(new Term.Var(parameter.name()), new Descent(parameter, false));
                    takesData |= parameter.name().startsWith("#");
                }
                collect(name, predicate.clauses(), sizes, 0, links);
            }
            boolean structural = SizeChange.terminates(links.calls, BUDGET);
            boolean ofTheUser = byName.get(group.get(0)).signature().role() == Signature.Role.ROUTINE;
            boolean downTrees =
                    structural && links.descendedTypes.stream().allMatch(this::isTree) || links.forks && !takesData;
            if (!structural) {
                modifiers.add(Modifier.PARTIAL);
            }
            if (!(ofTheUser && downTrees)) {
                modifiers.add(Modifier.BOUNDED);
            }
        }
        group.forEach(name -> byName.put(name, with(byName.get(name), modifiers)));
    }

    private static List<Parameter> inputs(Procedure procedure) {
        return procedure
                .predicate()
                .orElseThrow()
                .parameters()
                .subList(0, procedure.signature().forms().parameters().size());
    }

    private boolean isTree(String type) {
        return program.types().get(type).constructors().stream()
                .anyMatch(constructor -> Collections.frequency(constructor.fields(), new Type.Data(type)) > 1);
    }

    private void collect(
            String caller, List<Clause> clauses, PMap<Term, Descent> outer, int callsBefore, BackLinks links) {
        for (Clause clause : clauses) {
            PMap<Term, Descent> sizes = outer;
            if (clause.guard() instanceof Term.Binary guard
                    && guard.right() instanceof Term.Construct pattern
                    && outer.containsKey(guard.left())) {
                for (Term field : pattern.fields()) {
                    sizes = sizes.plus(field, new Descent(outer.get(guard.left()).from, true));
                }
            }
            int calls = callsBefore;
            for (Term fact : clause.body().pure()) {
                if (fact instanceof Term.Relation call
                        && groups.together(
                                caller, byRelation.get(call.name()).signature().name())) {
                    link(caller, call, sizes, links);
                    calls++;
                }
            }
            links.forks |= calls > 1;
            collect(caller, clause.body().branches(), sizes, calls, links);
        }
    }

    private void link(String caller, Term.Relation call, PMap<Term, Descent> sizes, BackLinks links) {
        Procedure callee = byRelation.get(call.name());
        Set<SizeChange.Arc> arcs = new HashSet<>();
        List<Parameter> inputs = inputs(callee);
        for (int i = 0; i < inputs.size(); i++) {
            Descent size = sizes.get(call.arguments().get(i));
            if (size != null && inputs.get(i).name().startsWith("#")) {
                arcs.add(new SizeChange.Arc(size.from.name(), inputs.get(i).name(), size.strict));
                if (size.strict) {
                    links.descendedTypes.add(size.from.sort());
                }
            }
        }
        links.calls.add(new SizeChange(caller, callee.signature().name(), arcs));
    }

    private static Procedure with(Procedure procedure, Set<Modifier> more) {
        Specification old = procedure.specification();
        Set<Modifier> modifiers = EnumSet.copyOf(more);
        modifiers.addAll(old.modifiers());
        Specification marked = new Specification(
                old.name(),
                modifiers,
                old.parameters(),
                old.ghosts(),
                old.pre(),
                old.post(),
                old.isGoal(),
                old.doc(),
                old.location());
        return new Procedure(procedure.signature(), marked, procedure.predicate(), procedure.routine());
    }
}
