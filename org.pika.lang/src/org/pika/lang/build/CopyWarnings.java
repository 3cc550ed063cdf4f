package org.pika.lang.build;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Program;
import org.pika.lang.errors.CostProblem;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.Fix;
import org.pika.lang.front.SharingFix;
import org.pika.lang.middle.copies.RepeatedCopies;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Translation;
import org.pika.lang.source.Sources;

/** The warnings about a file's repeated copies, each with the fix that shares the layouts, where that is safe. */
final class CopyWarnings {
    private final Program program;
    private final SharingFix sharing;
    private final Set<String> knownToC;
    private final Map<List<Layout>, Optional<Fix>> fixes = new HashMap<>();

    private CopyWarnings(Translation translation, Sources sources) {
        this.program = translation.program();
        this.sharing = new SharingFix(program.file(), sources);
        this.knownToC = program.layoutsWithin(translation.procedures().stream()
                .map(OwnedProcedure::signature)
                .filter(signature -> signature.role() == ProcedureSignature.Role.FOREIGN
                        && signature.primitive().isEmpty())
                .map(ProcedureSignature::forms)
                .flatMap(forms -> Stream.concat(forms.parameters().stream(), Stream.of(forms.result())))
                .filter(Form.Laid.class::isInstance)
                .map(form -> ((Form.Laid) form).layout())
                .toList());
    }

    static List<Diagnostic> of(Translation translation, Sources sources) {
        CopyWarnings warnings = new CopyWarnings(translation, sources);
        return RepeatedCopies.in(translation).stream()
                .map(problem -> problem instanceof CostProblem.CopyInRecursion copy
                        ? copy.diagnostic(warnings.fixes.computeIfAbsent(copy.toShare(), warnings::fix))
                        : problem.diagnostic())
                .toList();
    }

    private Optional<Fix> fix(List<Layout> layouts) {
        return !layouts.isEmpty() && layouts.stream().allMatch(this::canBeShared)
                ? sharing.of(layouts)
                : Optional.empty();
    }

    /** Nothing here depends on its cells, and the compiler would choose the same layouts for its fields. */
    private boolean canBeShared(Layout layout) {
        String family = layout.term().family();
        return program.declares(layout.position())
                && layout.parameters().isEmpty()
                && knownToC.stream()
                        .noneMatch(name ->
                                program.layouts().get(name).term().family().equals(family))
                && program.families().get(family).fields().stream()
                        .flatMap(List::stream)
                        .allMatch(field -> isChosenAnyway(field.layout(), family));
    }

    private boolean isChosenAnyway(LayoutTerm field, String whole) {
        return (!(field instanceof LayoutTerm.Applied applied)
                        || applied.family().equals(whole)
                        || isTheOnlyChoice(program.families().get(applied.family())))
                && field.arguments().stream().allMatch(argument -> isChosenAnyway(argument, whole));
    }

    private boolean isTheOnlyChoice(LayoutFamily family) {
        return program.families().values().stream()
                .noneMatch(other -> other != family && other.type().equals(family.type()));
    }
}
