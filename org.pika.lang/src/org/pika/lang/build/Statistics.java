package org.pika.lang.build;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.core.Program;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature.Role;
import org.pika.lang.ownership.Step;
import org.pika.synth.representation.Representation;
import org.pika.synth.ssl.Shape;

/** The sizes of a compiled file, and what its exports do with memory. */
public final class Statistics {
    /** Places in the code of an export and of all that it calls. A whole copy or conversion counts as one copy. */
    public record Sites(String export, int allocations, int copies) {}

    private final Compiled compiled;
    private final Map<String, List<Step>> stepsByProcedure = new HashMap<>();

    public Statistics(Compiled compiled) {
        this.compiled = compiled;
        for (OwnedProcedure procedure : compiled.translation().procedures()) {
            List<Step> steps = new ArrayList<>();
            procedure.body().ifPresent(body -> body.forEachStep(steps::add));
            stepsByProcedure.put(procedure.signature().name(), steps);
        }
    }

    /** The nodes of the file's own declarations in the core tree. */
    public int pikaNodes() {
        Program program = compiled.program();
        Stream<?> types = program.types().values().stream().filter(type -> program.declares(type.position()));
        Stream<?> layouts = program.layouts().values().stream().filter(program::declares);
        Stream<?> functions =
                program.functions().values().stream().filter(function -> program.declares(function.position()));
        return RecordNodes.of(List.of(types.toList(), layouts.toList(), functions.toList(), program.exports()))
                .size();
    }

    public int sslNodes() {
        return RecordNodes.of(compiled.synthesis().proof().file()).size();
    }

    public List<Sites> exports() {
        return compiled.program().exports().stream()
                .map(export -> sitesOf(export.cName()))
                .toList();
    }

    /** Each place that copies or converts, with its reason, by file and in the order of the text. */
    public List<MemoryNote> copies() {
        return compiled.translation().notesWithImports().stream()
                .filter(note -> note.kind() != MemoryNote.Kind.REUSE)
                .sorted(Comparator.comparing(
                                (MemoryNote note) -> note.position().file())
                        .thenComparingInt(note -> note.position().offset()))
                .toList();
    }

    private Sites sitesOf(String export) {
        int allocations = 0;
        int copies = 0;
        Set<String> reached = new HashSet<>(Set.of(export));
        Deque<String> pending = new ArrayDeque<>(reached);
        while (!pending.isEmpty()) {
            for (Step step : stepsByProcedure.get(pending.pop())) {
                if (step instanceof Step.Allocate allocate && hasBlock(allocate.shape())) {
                    allocations++;
                } else if (step instanceof Step.Copy copy && copy.cause().isPresent()) {
                    copies++;
                } else if (step instanceof Step.Call call && call.callee().role() == Role.CONVERSION) {
                    copies++;
                } else if (step instanceof Step.Call call
                        && reached.add(call.callee().name())) {
                    pending.push(call.callee().name());
                }
            }
        }
        return new Sites(export, allocations, copies);
    }

    /** To ownership every value with fields is a block, but C keeps an inline or a small packed one in its root. */
    private boolean hasBlock(Shape shape) {
        Representation layout =
                compiled.translation().program().layouts().get(shape.layout()).representation();
        return layout.blocks()
                .anyMatch(variant -> variant.constructor().equals(shape.constructor()) && layout.bytes(variant) > 0);
    }
}
