package org.pika.lang.output.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.Inlining;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;

/** The Pika functions of a certificate, and how their calls were inlined. */
final class CoqFunctions {
    private final FlatProgram meaning;
    private final CoqIdentifiers identifiers;
    private final Map<String, CoqDefinition> definitions = new LinkedHashMap<>();
    private final Map<String, List<String>> callResults = new HashMap<>();
    private final Map<String, List<String>> callees = new HashMap<>();
    private final Map<Inlining, CoqDefinition> inlinings = new LinkedHashMap<>();

    CoqFunctions(FlatProgram meaning, CoqIdentifiers identifiers) {
        this.meaning = meaning;
        this.identifiers = identifiers;
        meaning.routines().forEach((name, routine) -> add(name, routine, UnaryOperator.identity()));
    }

    /** Adds a function under this key, unless there is one. {@code keys} gives the keys of its callees. */
    void add(String key, Routine routine, UnaryOperator<String> keys) {
        if (!definitions.containsKey(key)) {
            CoqFunctionWriter.Written written = CoqFunctionWriter.write(routine, keys);
            callResults.put(key, written.callResults());
            definitions.put(
                    key,
                    new CoqDefinition(
                            key, identifiers.claim(key + "_function"), place(routine.origin()), written.term()));
        }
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

    /** The term for how a function's calls were inlined. Trees are named, since routines share them. */
    String inlining(String function, Inlining inlining) {
        if (inlining.calls().isEmpty()) {
            return "uninlined";
        }
        if (!inlinings.containsKey(inlining)) {
            List<String> called = callees.computeIfAbsent(
                    function, name -> meaning.routines().get(name).body().callees());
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
