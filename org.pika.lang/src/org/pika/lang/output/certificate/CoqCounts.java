package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Translation;
import org.pika.synth.c.lowering.CopiesAndFrees;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;

/** The parts of a certificate that speak of counted memory. */
final class CoqCounts {
    /** What ends the name of a statement about counted memory. */
    static final String SUFFIX = "_counted";

    final SharedLayouts layouts;

    /** The procedures that have an unshare, which the rest of the certificate reads as an assignment. */
    final List<CoqDefinition> procedures = new ArrayList<>();

    /** The primitives of arrays that have a meaning in the support library, as the rows of a table. */
    final List<String> primitives = new ArrayList<>();

    final List<CoqDefinition> hypotheses = new ArrayList<>();

    /** The tactic that shows each contract of what is supplied in C, in order. */
    final List<String> evidence = new ArrayList<>();

    /** Each has its mode and the index of its lemma as its key. */
    final List<CoqDefinition> corollaries = new ArrayList<>();

    private final Map<String, Layout> all;
    private final CoqIdentifiers identifiers;
    private final Set<String> retains = new LinkedHashSet<>();
    private final Map<String, String> releases = new LinkedHashMap<>();
    private final List<Procedure> program = new ArrayList<>();

    CoqCounts(Translation translation, CoqIdentifiers identifiers) {
        this.layouts = SharedLayouts.of(translation);
        this.all = translation.program().layouts();
        this.identifiers = identifiers;
    }

    void addProcedure(Procedure procedure, Kernel kernel) {
        program.add(procedure);
        if (layouts.areCertified() && unshares(procedure.body())) {
            String name = procedure.specification().name();
            procedures.add(new CoqDefinition(
                    name,
                    identifiers.claim(name + "_counted_code"),
                    "",
                    CoqCodeWriter.write(procedure, kernel, Copying.COUNTED)));
        }
    }

    /** What is supplied in C stays a hypothesis, unless the support library says what it does. */
    void addHypothesis(CoqDefinition deep, Promise.Proposition proposition, ProcedureSignature signature) {
        if (layouts.areCertified()) {
            evidence.add(signature
                    .primitive()
                    .flatMap(primitive -> define(primitive, signature))
                    .orElseGet(() -> {
                        hypotheses.add(counted(deep, proposition));
                        return "assumed " + Iterables.getLast(hypotheses).identifier();
                    }));
        }
    }

    private Optional<String> define(ArrayPrimitive primitive, ProcedureSignature signature) {
        ArrayOperation operation = primitive.operation();
        List<Form> forms = new ArrayList<>(signature.forms().parameters());
        forms.add(signature.forms().result());
        String array = ((Form.Laid) forms.get(operation.arrayPosition())).layout();
        String pair =
                operation.result() == ArrayOperation.Part.PAIR ? ((Form.Laid) Iterables.getLast(forms)).layout() : "";
        if (operation == ArrayOperation.CONVERT || !pair.isEmpty() && !isPlainPair(pair)) {
            return Optional.empty();
        } else if (operation == ArrayOperation.COPY) {
            retains.add(signature.name());
        } else if (operation == ArrayOperation.FREE) {
            releases.put(signature.name(), array);
        } else {
            primitives.add("(" + string(signature.name()) + ", Primitive " + string(CoqArrays.row(primitive)) + " "
                    + string(array) + " " + string(pair) + " "
                    + Gallina.list(CoqArrays.constants(primitive), Gallina::number) + ")");
            return Optional.of("performed regular_layouts");
        }
        return Optional.of("assumed I");
    }

    /** Whether it is the {@code pair_form} of the support library. */
    private boolean isPlainPair(String name) {
        Layout layout = all.get(name);
        List<Slot.Field> fields =
                ((Variant.Block) layout.representation().variants().get(0)).fields();
        return layouts.byValue().contains(name)
                && layout.isImplicit()
                && fields.stream().noneMatch(Slot.Field::needsTest);
    }

    void addCorollary(CoqDefinition deep, Promise.Proposition proposition) {
        if (layouts.areCertified()) {
            corollaries.add(counted(deep, proposition));
        }
    }

    private CoqDefinition counted(CoqDefinition deep, Promise.Proposition proposition) {
        return new CoqDefinition(
                deep.key(), identifiers.claim(deep.identifier() + SUFFIX), "", proposition.under(Copying.COUNTED));
    }

    /** The {@code sharing} of the support library. The C replaces the calls of the very same procedures. */
    String sharing() {
        CopiesAndFrees derived = new CopiesAndFrees(program, List.of());
        for (String layout : layouts.counted()) {
            derived.copy(layout).ifPresent(retains::add);
            derived.free(layout).ifPresent(free -> releases.put(free, layout));
        }
        return "Sharing " + Gallina.strings(layouts.counted()) + " " + Gallina.strings(layouts.byValue())
                + Gallina.line(1) + Gallina.strings(retains) + Gallina.line(1)
                + Gallina.list(
                        releases.entrySet(),
                        each -> "(" + string(each.getKey()) + ", " + string(each.getValue()) + ")");
    }

    private static boolean unshares(List<Statement> body) {
        return body.stream()
                .anyMatch(statement -> statement instanceof Statement.Unshare
                        || statement instanceof Statement.If test && (unshares(test.yes()) || unshares(test.no()))
                        || statement instanceof Statement.Match match
                                && (match.arms().stream().anyMatch(arm -> unshares(arm.body()))
                                        || match.otherwise()
                                                .filter(CoqCounts::unshares)
                                                .isPresent()));
    }
}
