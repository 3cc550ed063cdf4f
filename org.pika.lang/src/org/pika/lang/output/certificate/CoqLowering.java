package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.synth.c.loops.LoopStages;
import org.pika.synth.c.lowering.CellReading;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Proof;
import org.pika.synth.ssl.Access;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Specification;

/** The part of a certificate that compares the procedures with their C functions before loops. */
public final class CoqLowering {
    /** How a procedure's C function is written, as {@code Lowering.v} says it. */
    private enum Make {
        ELSEWHERE("Elsewhere"),
        DELEGATED("Delegated"),
        WHOLE("Whole"),
        MEMBER("(Member false)"),
        MEMBER_WITH_CELL("(Member true)");

        final String inCoq;

        Make(String inCoq) {
            this.inCoq = inCoq;
        }
    }

    private final LoopStages stages;
    private final CellReading cells;
    private final Vocabulary vocabulary;
    private final Map<String, CFunction> routines = new LinkedHashMap<>();
    private final Map<String, Make> forms = new HashMap<>();
    private final Map<String, String> prototypes = new LinkedHashMap<>();

    /** The routines that Coq has as trees. Any other callee is a part of the platform. */
    private final Set<String> trees = new HashSet<>();

    private final LoweringObstacles obstacles;

    /** The procedures whose C is compared. */
    private final Map<String, Kernel> covered = new LinkedHashMap<>();

    private final List<Specification> contracts;
    private final boolean hasPointers;

    public CoqLowering(CoqLoops loops, Proof proof) {
        this.contracts = proof.derivations().stream()
                .map(each -> each.goal().specification())
                .toList();
        this.stages = loops.stages;
        this.hasPointers = Stream.concat(contracts.stream(), proof.assumptions().stream())
                .flatMap(each -> each.pre().heap().stream())
                .anyMatch(each -> each instanceof Heaplet.Cell && each.access() == Access.BORROWED);
        this.cells = stages.cells();
        this.vocabulary = loops.vocabulary;
        stages.before().forEach(routine -> routines.put(routine.name(), routine));
        proof.derivations()
                .forEach(each -> covered.put(
                        each.goal().specification().name(), each.goal().kernel()));
        covered.keySet().retainAll(routines.keySet());
        loops.before.forEach(each -> trees.add(each.key()));
        stages.groups().forEach(group -> group.members()
                .keySet()
                .forEach(member -> forms.put(member, group.usesHoles() ? Make.MEMBER_WITH_CELL : Make.MEMBER)));
        this.obstacles = new LoweringObstacles(
                covered.keySet().stream().map(routines::get).toList(), stages, vocabulary, this::hasTree);
        covered.keySet().removeIf(obstacles::hinder);
        covered.keySet().forEach(this::add);
    }

    boolean covers(String procedure) {
        return !obstacles.hinder(procedure);
    }

    /** The procedures with a C function of which no theorem speaks, by the reason. */
    public Map<String, List<String>> leftOut() {
        return obstacles.byReason();
    }

    /** The others in which a view or a round trip is trusted to do what the primitives do that it stands for. */
    public List<String> withShortcuts() {
        return covered.keySet().stream()
                .filter(name -> routines.get(name).callees().stream()
                        .anyMatch(cells.standIns().originals()::containsKey))
                .toList();
    }

    /** Whether the C is compared with other procedures than those of the other theorems. */
    boolean isRewritten() {
        return hasPointers
                || !structs().isEmpty()
                || covered.keySet().stream()
                        .anyMatch(name -> cells.revision(name).revised().isPresent());
    }

    /** Whether a contract has a {@code Ptr} argument. */
    boolean hasPointers() {
        return hasPointers;
    }

    boolean changesContracts() {
        return hasPointers || !spares().isEmpty();
    }

    /** The procedures that borrow items or free early, as their C does. */
    List<String> revisions() {
        List<String> entries = new ArrayList<>();
        covered.forEach((name, kernel) -> CoqCodeWriter.write(cells.revision(name), kernel)
                .ifPresent(code -> entries.add("(" + string(name) + ", " + code + ")")));
        return entries;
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

    /** The parameters that are spare blocks of such layouts. */
    List<String> spares() {
        Set<String> structs = cells.structs().lodgings().keySet();
        List<String> spares = new ArrayList<>();
        for (Specification contract : contracts) {
            for (Heaplet heaplet : contract.pre().heap()) {
                if (heaplet instanceof Heaplet.Block block) {
                    block.shape()
                            .filter(shape -> structs.contains(shape.layout()))
                            .ifPresent(shape -> spares.add(
                                    "Spare " + string(contract.name()) + " " + CoqTermWriter.term(block.base()) + " "
                                            + string(shape.layout()) + " " + string(shape.constructor())));
                }
            }
        }
        return spares;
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

    private void add(String procedure) {
        declare(procedure, cells.delegates(procedure) ? Make.DELEGATED : forms.getOrDefault(procedure, Make.WHOLE));
        for (String callee : routines.get(procedure).callees()) {
            if (cells.isUnshare(callee)) {
                vocabulary.define(callee, "Keeps");
            } else if (cells.standIns().peeks().contains(callee)) {
                vocabulary.define(callee, "Peeks");
            } else if (!hasTree(callee)) {
                String original = cells.procedure(callee);
                int results = cells.signature(original).output().isPresent() ? 1 : 0;
                vocabulary.define(callee, "Performs " + string(original) + " " + passed(original) + " " + results);
                if (!prototypes.containsKey(original)) {
                    declare(original, Make.ELSEWHERE);
                }
            }
        }
    }

    private void declare(String procedure, Make form) {
        prototypes.put(
                procedure,
                "(" + string(procedure) + ", Prototype " + passed(procedure) + " " + result(procedure) + " "
                        + form.inCoq + ")");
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
