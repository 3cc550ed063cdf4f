package org.pika.lang.ownership;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.MemoryNote;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.specialise.Provenance;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Placement;

/**
 * The procedures of one file, and what ties them to the source.
 *
 * @param program the source, without the implicit layouts that no procedure uses
 * @param meaning the routines before layouts, inlining, accumulators and ownership
 * @param provenance what specialisation made of the source, on its way to the meaning
 * @param usages the layout and mode of each mention of a data value in this file's own text
 */
public record Translation(
        Program program,
        FlatProgram meaning,
        Provenance provenance,
        List<OwnedProcedure> procedures,
        List<Usage> usages) {
    /** A mention of a value in one instance: read-only if it is borrowed there, and mutable if it is owned. */
    public record Usage(Position position, Form.Laid form) {}

    /** The copies, conversions and reuses in this file's own text. */
    public List<MemoryNote> notes() {
        return notesWithImports().stream()
                .filter(note -> program.declares(note.position()))
                .toList();
    }

    /** Those in imported functions too. */
    public List<MemoryNote> notesWithImports() {
        Set<MemoryNote> notes = new LinkedHashSet<>();
        for (OwnedProcedure procedure : procedures) {
            ProcedureSignature within = procedure.signature();
            if (within.role() == ProcedureSignature.Role.ROUTINE) {
                // The user has named an export, but never sees the name of another instance.
                String prefix = "in `"
                        + (within.isExport() ? within.name() : within.origin().function()) + "`, this ";
                procedure.body().orElseThrow().forEachStep(step -> note(step, prefix)
                        .ifPresent(notes::add));
            }
        }
        return List.copyOf(notes);
    }

    private Optional<MemoryNote> note(Step step, String prefix) {
        if (step instanceof Step.Copy copy) {
            return copy.cause()
                    .map(cause -> new MemoryNote(
                            MemoryNote.Kind.COPY,
                            cause.position(),
                            prefix + "value is " + (cause.isReadOnly() ? "read-only" : "needed again") + ", so "
                                    + cause.recipient() + " gets a copy"));
        } else if (step instanceof Step.Reuse reuse) {
            return Optional.of(new MemoryNote(
                    MemoryNote.Kind.REUSE,
                    reuse.position(),
                    prefix + "`" + reuse.shape().constructor() + "` reuses the block of a consumed `"
                            + reuse.before().constructor() + "`"));
        } else if (step instanceof Step.Call call && call.callee().role() == ProcedureSignature.Role.CONVERSION) {
            Form.Arrow forms = call.callee().forms();
            return Optional.of(new MemoryNote(
                    MemoryNote.Kind.CONVERSION,
                    call.position(),
                    prefix + "value is laid out as `" + shown(forms.parameters().get(0)) + "` and needed as `"
                            + shown(forms.result()) + "`"));
        }
        return Optional.empty();
    }

    /** Whether it has a width, a byte offset, a constant beside blocks, or a trap that shows a value. */
    public boolean hasWidths() {
        return program.layouts().values().stream()
                        .map(Layout::representation)
                        .anyMatch(layout -> !layout.placement().equals(Placement.WORDS)
                                || layout.hasBlocks()
                                        && layout.variants().stream()
                                                .anyMatch(
                                                        each -> each instanceof Variant.Immediate it && it.word() != 0))
                || procedures.stream()
                        .anyMatch(each -> each.body()
                                        .filter(Translation::showsValue)
                                        .isPresent()
                                || each.signature().forms().result().width().isNarrow()
                                || each.signature().forms().parameters().stream()
                                        .anyMatch(form -> form.width().isNarrow()));
    }

    private static boolean showsValue(Sequence body) {
        return body.exit() instanceof Exit.Trap trap && trap.culprit().isPresent()
                || body.exit().next().stream().anyMatch(Translation::showsValue);
    }

    private String shown(Form laid) {
        return program.layouts().get(((Form.Laid) laid).layout()).show();
    }

    /** The instances of generic layouts that C meets, through an export or a function that it supplies. */
    public List<Layout> shownInstances() {
        Set<String> met = program.layoutsWithin(procedures.stream()
                .map(OwnedProcedure::signature)
                .filter(signature -> signature.isExport() || signature.role() == ProcedureSignature.Role.FOREIGN)
                .flatMap(signature -> Stream.concat(
                        signature.forms().parameters().stream(),
                        Stream.of(signature.forms().result())))
                .filter(Form.Laid.class::isInstance)
                .map(form -> ((Form.Laid) form).layout())
                .toList());
        return program.layouts().values().stream()
                .filter(layout -> met.contains(layout.name())
                        && program.families().get(layout.term().family()).isGeneric())
                .toList();
    }
}
