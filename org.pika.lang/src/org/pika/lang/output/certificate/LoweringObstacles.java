package org.pika.lang.output.certificate;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pika.synth.c.loops.LoopStages;
import org.pika.synth.c.lowering.CellReading;
import org.pika.synth.c.lowering.Departure;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.Stmt;

/** Finds the functions whose C cannot be compared with their procedures. */
final class LoweringObstacles {
    /** The checker's time grows with the square of this, and stays under two seconds up to here. */
    private static final int LARGEST = 1000;

    private final List<CFunction> functions;

    /** For each function that is left out, what it does that the checker cannot follow, or that it calls such a function. */
    private final Map<String, String> obstacles = new HashMap<>();

    /** {@code functions} are those of the procedures, and {@code hasTree} says which routines Coq has as trees. */
    LoweringObstacles(List<CFunction> functions, LoopStages stages, Vocabulary vocabulary, Predicate<String> hasTree) {
        this.functions = functions;
        Set<String> own = functions.stream().map(CFunction::name).collect(Collectors.toSet());
        ListMultimap<String, String> callers = ArrayListMultimap.create();
        for (CFunction function : functions) {
            String name = function.name();
            ownObstacle(function, stages.cells(), vocabulary).ifPresent(deed -> obstacles.put(name, deed));
            for (String callee : function.callees()) {
                callers.put(callee, name);
                if (!own.contains(callee)
                        && (hasTree.test(callee) || stages.roots().keeps(callee))) {
                    obstacles.putIfAbsent(name, "frees a recursion that goes through an array");
                }
            }
        }
        Deque<String> pending = new ArrayDeque<>(obstacles.keySet());
        while (!pending.isEmpty()) {
            for (String caller : callers.get(pending.pop())) {
                if (obstacles.putIfAbsent(caller, "calls a function that is left out") == null) {
                    pending.add(caller);
                }
            }
        }
    }

    boolean hinder(String procedure) {
        return obstacles.containsKey(procedure);
    }

    Map<String, List<String>> byReason() {
        return functions.stream()
                .map(CFunction::name)
                .filter(this::hinder)
                .collect(Collectors.groupingBy(obstacles::get, LinkedHashMap::new, Collectors.toList()));
    }

    private static Optional<String> ownObstacle(CFunction function, CellReading cells, Vocabulary vocabulary) {
        Optional<Departure> departure = cells.revision(function.name()).departure();
        if (departure.isPresent() && !cells.delegates(function.name())) {
            return departure.map(Departure::deed);
        } else if (size(function) > LARGEST) {
            return Optional.of("has more than " + LARGEST + " statements and operations");
        }
        return vocabulary.explains(function)
                ? Optional.empty()
                : Optional.of("uses a member that stands for different cells, or a helper without a sense");
    }

    private static int size(CFunction function) {
        AtomicInteger size = new AtomicInteger();
        Stmt.visit(function.body(), statement -> size.incrementAndGet());
        Stmt.visitExpressions(
                function.body(), part -> size.addAndGet(part.operands().isEmpty() ? 0 : 1));
        return size.get();
    }
}
