package org.pika.lang.output.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Addition;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Inlining;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;

/** The Pika functions of a certificate, and how their calls were inlined. */
final class CoqFunctions {
    private final FlatProgram meaning;
    private final CoqIdentifiers identifiers;
    private final Map<String, CoqDefinition> definitions = new LinkedHashMap<>();
    private final List<CoqDefinition> additions = new ArrayList<>();

    private final Map<String, List<String>> callResults = new HashMap<>();
    private final Map<String, List<String>> callees = new HashMap<>();
    private final Set<String> trapping = new HashSet<>();
    private final Map<Inlining, CoqDefinition> inlinings = new LinkedHashMap<>();

    CoqFunctions(FlatProgram meaning, CoqIdentifiers identifiers) {
        this.meaning = meaning;
        this.identifiers = identifiers;
        meaning.routines().forEach((name, routine) -> add(name, routine));
        meaning.additions().forEach(this::add);
        for (List<String> group : meaning.recursion().calleesFirst()) {
            if (group.stream().map(meaning.routines()::get).map(Routine::body).anyMatch(this::reachesTrap)) {
                trapping.addAll(group);
            }
        }
    }

    private boolean reachesTrap(Body body) {
        return body.nodes().stream().anyMatch(Body.Trap.class::isInstance)
                || body.callees().stream().anyMatch(trapping::contains);
    }

    /** A function has a theorem of traps if it, or one that it calls, has a trap. */
    List<Strictness> theorems(String function) {
        return trapping.contains(function) ? List.of(Strictness.values()) : List.of(Strictness.STRICT);
    }

    void add(String key, Routine routine) {
        add(key, routine, meaning, UnaryOperator.identity());
    }

    /** Adds a function of a program under this key, unless there is one. {@code keys} gives the keys of its callees. */
    void add(String key, Routine routine, FlatProgram program, UnaryOperator<String> keys) {
        if (!definitions.containsKey(key)) {
            String term =
                    write(key, routine, CoqFunctionWriter.sort(routine.result().type()), program, keys);
            definitions.put(
                    key, new CoqDefinition(key, identifiers.claim(key + "_function"), place(routine.origin()), term));
        }
    }

    private void add(Addition addition) {
        Routine routine = addition.routine();
        boolean isUnranged = !addition.isRanged() && !(routine.result().type() instanceof Type.Data);
        String sort = isUnranged
                ? "Unranged"
                : CoqFunctionWriter.sort(routine.result().type());
        String role = addition.role()
                .match(
                        restates -> "(Restates " + Gallina.string(restates.original()) + ")",
                        helps -> "Helps",
                        both -> "(Composes " + Gallina.string(both.producer()) + " " + both.count() + " "
                                + Gallina.string(both.consumer()) + ")");

        String term =
                "Added " + role + " (" + write(routine.name(), routine, sort, meaning, UnaryOperator.identity()) + ")";
        additions.add(new CoqDefinition(routine.name(), identifiers.claim(routine.name() + "_addition"), "", term));
    }

    private String write(String key, Routine routine, String sort, FlatProgram program, UnaryOperator<String> keys) {
        CoqFunctionWriter.Written written = CoqFunctionWriter.write(routine, sort, keys, program);
        callResults.put(key, written.callResults());
        callees.put(key, routine.body().callees());
        return written.term();
    }

    private static String place(Origin origin) {
        String what =
                switch (origin.kind()) {
                    case FUNCTION -> "";
                    case CLOSURE -> origin.stem() + ", from ";
                    case PART -> "A part of " + origin.function() + ", ";
                };
        return Gallina.inComment(what + origin.position().fileAndLine());
    }

    List<CoqDefinition> definitions() {
        return List.copyOf(definitions.values());
    }

    /** The functions that the passes have added, each with its role. */
    List<CoqDefinition> additions() {
        return List.copyOf(additions);
    }

    /** The term for how a function's calls were inlined. Trees are named, since routines share them. */
    String inlining(String function, Inlining inlining) {
        if (inlining.calls().isEmpty()) {
            return "uninlined";
        }
        if (!inlinings.containsKey(inlining)) {
            List<String> called = callees.get(function);
            List<String> calls = new ArrayList<>();
            inlining.calls()
                    .forEach((index, inner) -> calls.add("("
                            + callResults.get(function).get(index) + ", " + inlining(called.get(index), inner) + ")"));
            String term = "Inlining " + Gallina.list(calls, call -> call);
            inlinings.put(inlining, new CoqDefinition(function, identifiers.claim(function + "_inlining"), "", term));
        }
        return inlinings.get(inlining).identifier();
    }

    /** Those that {@link #inlining} has named, each after those that it mentions. */
    List<CoqDefinition> inlinings() {
        return List.copyOf(inlinings.values());
    }
}
