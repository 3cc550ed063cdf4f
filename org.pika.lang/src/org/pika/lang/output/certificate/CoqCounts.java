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
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.synth.c.lowering.CopiesAndFrees;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.program.Procedure;
import org.pika.synth.program.Statement;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;

/** The parts of a certificate that speak of counted memory. */
final class CoqCounts {
    final SharedLayouts layouts;

    /** The procedures that have an unshare, which the others of the certificate read as an assignment. */
    final List<CoqDefinition> procedures = new ArrayList<>();

    final List<CoqDefinition> hypotheses = new ArrayList<>();

    /** Each has its mode and the index of its lemma as its key. */
    final List<CoqDefinition> corollaries = new ArrayList<>();

    /** What shows each assumed contract, in order. */
    final List<String> evidence = new ArrayList<>();

    private final Set<String> retains = new LinkedHashSet<>();
    private final Map<String, String> releases = new LinkedHashMap<>();
    private final CoqIdentifiers identifiers;
    private final List<Procedure> program = new ArrayList<>();

    CoqCounts(SharedLayouts layouts, CoqIdentifiers identifiers) {
        this.layouts = layouts;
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

    /** The copy and the free of an array are a retain and a release, so they need none. */
    void addHypothesis(CoqDefinition deep, Promise.Proposition proposition, ProcedureSignature signature) {
        Optional<ArrayOperation> operation = signature.primitive().map(ArrayPrimitive::operation);
        if (operation.equals(Optional.of(ArrayOperation.COPY))) {
            retains.add(signature.name());
        } else if (operation.equals(Optional.of(ArrayOperation.FREE))) {
            releases.put(
                    signature.name(),
                    ((Form.Laid) signature.forms().parameters().get(0)).layout());
        } else if (layouts.areCertified()) {
            add(deep, proposition, hypotheses);
            evidence.add(Iterables.getLast(hypotheses).identifier());
            return;
        }
        evidence.add("I");
    }

    void addCorollary(CoqDefinition deep, Promise.Proposition proposition) {
        add(deep, proposition, corollaries);
    }

    private void add(CoqDefinition deep, Promise.Proposition proposition, List<CoqDefinition> to) {
        if (layouts.areCertified()) {
            to.add(new CoqDefinition(
                    deep.key(),
                    identifiers.claim(deep.identifier() + "_counted"),
                    deep.comment(),
                    proposition.under(Copying.COUNTED)));
        }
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
