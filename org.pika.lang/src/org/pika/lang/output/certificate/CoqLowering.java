package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.synth.c.loops.LoopStages;
import org.pika.synth.c.lowering.CellReading;
import org.pika.synth.c.lowering.Departure;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.Stmt;
import org.pika.synth.kernel.Proof;

/** The part of a certificate that compares the procedures with their C functions before loops. */
public final class CoqLowering {
    /** The checker's time grows with the square of this, and stays under two seconds up to here. */
    private static final int LARGEST = 1000;

    private final LoopStages stages;
    private final CellReading cells;
    private final Vocabulary vocabulary;
    private final Map<String, CFunction> routines = new LinkedHashMap<>();
    private final Map<String, String> forms = new HashMap<>();
    private final Map<String, String> prototypes = new LinkedHashMap<>();

    /** The routines that Coq has as trees. Any other callee is a part of the platform. */
    private final Set<String> trees = new HashSet<>();

    /** For each function that is left out, what it does that the checker cannot follow, or which such function it calls. */
    private final Map<String, String> obstacles = new HashMap<>();

    private final List<String> procedures;

    public CoqLowering(CoqLoops loops, Proof proof) {
        this.stages = loops.stages;
        this.cells = stages.cells();
        this.vocabulary = loops.vocabulary;
        stages.before().forEach(routine -> routines.put(routine.name(), routine));
        this.procedures = proof.derivations().stream()
                .map(each -> each.goal().specification().name())
                .filter(routines::containsKey)
                .toList();
        loops.before.forEach(each -> trees.add(each.key()));
        stages.groups().forEach(group -> group.members()
                .keySet()
                .forEach(member -> forms.put(member, "(Member " + group.usesHoles() + ")")));
        findObstacles();
        this.procedures.stream().filter(this::covers).forEach(this::add);
    }

    boolean covers(String procedure) {
        return !obstacles.containsKey(procedure);
    }

    /** The procedures with a C function of which no theorem speaks, by the reason. */
    public Map<String, List<String>> leftOut() {
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        procedures.stream().filter(obstacles::containsKey).forEach(name -> byReason.computeIfAbsent(
                        obstacles.get(name), reason -> new ArrayList<>())
                .add(name));
        return byReason;
    }

    /** The layouts whose roots are structs, each with the blocks of its constructors. */
    List<String> structs() {
        return cells.structs().lodgings().entrySet().stream()
                .map(each -> "(" + string(each.getKey()) + ", "
                        + Gallina.list(
                                each.getValue(),
                                block -> "Lodging " + block.cells() + " "
                                        + Gallina.list(block.fields(), String::valueOf) + "%nat")
                        + ")")
                .toList();
    }

    String needless() {
        return Gallina.list(
                cells.needless().entrySet(),
                each -> "(" + string(each.getKey()) + ", " + string(each.getValue()) + ")");
    }

    List<String> senses() {
        return vocabulary.entries();
    }

    List<String> prototypes() {
        return List.copyOf(prototypes.values());
    }

    private boolean hasTree(String routine) {
        return trees.contains(routine) || trees.contains(CoqCommandWriter.bodyOf(routine));
    }

    private void findObstacles() {
        Set<String> own = Set.copyOf(procedures);
        ListMultimap<String, String> callers = ArrayListMultimap.create();
        for (String name : procedures) {
            cells.departure(name)
                    .filter(it -> !cells.delegates(name))
                    .map(Departure::deed)
                    .ifPresent(deed -> obstacles.put(name, deed));
            if (size(routines.get(name)) > LARGEST) {
                obstacles.putIfAbsent(name, "has more than " + LARGEST + " statements and operations");
            }
            if (!obstacles.containsKey(name) && !vocabulary.explains(routines.get(name))) {
                obstacles.put(name, "uses a member that stands for different cells, or a helper without a sense");
            }
            for (String callee : routines.get(name).callees()) {
                callers.put(callee, name);
                if (!own.contains(callee) && (hasTree(callee) || stages.roots().keeps(callee))) {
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

    private static int size(CFunction function) {
        List<Object> parts = new ArrayList<>();
        Stmt.visit(function.body(), parts::add);
        Stmt.visitExpressions(function.body(), part -> {
            if (!part.operands().isEmpty()) {
                parts.add(part);
            }
        });
        return parts.size();
    }

    private void add(String procedure) {
        declare(procedure, cells.delegates(procedure) ? "Delegated" : forms.getOrDefault(procedure, "Whole"));
        for (String callee : routines.get(procedure).callees()) {
            if (cells.isUnshare(callee)) {
                vocabulary.define(callee, "Keeps");
            } else if (!hasTree(callee)) {
                String original = cells.procedure(callee);
                int results = cells.signature(original).output().isPresent() ? 1 : 0;
                vocabulary.define(callee, "Performs " + string(original) + " " + passed(original) + " " + results);
                if (!prototypes.containsKey(original)) {
                    declare(original, "Elsewhere");
                }
            }
        }
    }

    private void declare(String procedure, String form) {
        prototypes.put(
                procedure,
                "(" + string(procedure) + ", Prototype " + passed(procedure) + " " + result(procedure) + " " + form
                        + ")");
    }

    private CSignature remaining(String procedure) {
        return Optional.ofNullable(routines.get(procedure))
                .map(CFunction::signature)
                .orElseGet(() -> cells.signature(procedure));
    }

    private String passed(String procedure) {
        List<CSignature.Input> kept = remaining(procedure).inputs();
        return Gallina.list(cells.signature(procedure).inputs(), input -> String.valueOf(kept.contains(input)));
    }

    private String result(String procedure) {
        CSignature signature = remaining(procedure);
        if (signature.output().isEmpty()) {
            return "Nothing";
        }
        return signature
                .initial(signature.inputs())
                .map(input -> "(Over " + cells.signature(procedure).inputs().indexOf(input) + " "
                        + stages.roots().keeps(procedure) + ")")
                .orElse("Fresh");
    }
}
