package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.ownership.OwnedProcedure;
import org.pika.lang.ownership.ProcedureSignature;
import org.pika.lang.ownership.Translation;
import org.pika.synth.kernel.Contract;
import org.pika.synth.kernel.Derivation;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.kernel.Proof;
import org.pika.synth.kernel.Prover;
import org.pika.synth.ssl.Specification;

/** The parts of one certificate, each printed as a term and given its identifier. */
final class Certificate {
    final List<CoqDefinition> layouts = new ArrayList<>();

    /** Those of the packed layouts. Each has the name of its lemma as its key. */
    final List<CoqDefinition> arrangements = new ArrayList<>();

    final List<CoqDefinition> procedures = new ArrayList<>();

    /** The contracts of the functions that are supplied in C, and the hypotheses that state them. */
    final List<CoqDefinition> assumed = new ArrayList<>();

    final List<CoqDefinition> hypotheses = new ArrayList<>();

    /** The contract and the derivation of each procedure. */
    final List<CoqDefinition> lemmas = new ArrayList<>();

    /** Each has its mode and the index of its lemma as its key. */
    final List<CoqDefinition> theorems = new ArrayList<>();

    final List<CoqDefinition> inhabited = new ArrayList<>();
    final List<CoqDefinition> examples = new ArrayList<>();
    final List<String> omissions = new ArrayList<>();
    /** The theorems again, of the source. Each has its proof as its key. */
    final List<CoqDefinition> corollaries = new ArrayList<>();

    final CoqFunctions functions;
    final CoqSource source;

    private final CoqIdentifiers identifiers = new CoqIdentifiers();
    private final Map<String, OwnedProcedure> translated = new LinkedHashMap<>();
    private final Map<String, Claim> claims = new LinkedHashMap<>();

    Certificate(Translation translation, Proof proof) {
        Kernel kernel = new Kernel(proof.file(), Prover.NONE);
        functions = new CoqFunctions(translation.meaning(), identifiers);
        translation.procedures().forEach(each -> translated.put(each.signature().name(), each));
        Set<String> accumulating = translation.procedures().stream()
                .flatMap(each -> each.routine().stream())
                .filter(routine -> routine.meaning().accumulator().isPresent())
                .map(Routine::name)
                .collect(Collectors.toSet());
        translated.forEach((name, each) -> claims.put(name, claim(each, kernel.contract(name), accumulating)));
        addLayouts(translation.program(), kernel);
        for (Specification foreign :
                Iterables.concat(proof.assumptions(), proof.file().primitives())) {
            Claim claim = claims.get(foreign.name());
            assumed.add(define(claim.name(), "_contract", claim.asContract()));
            hypotheses.add(new CoqDefinition(
                    claim.name(),
                    identifiers.claim(claim.name() + Strictness.STRICT.suffix),
                    foreign.primitive().isPresent() ? CoqArrays.PRIMITIVE : "",
                    claim.asProposition(Strictness.STRICT, functions::original)));
        }
        List<CoqExamples.Example> tests = new CoqExamples(translation.meaning()).addTo(functions);
        source = new CoqSource(translation.meaning(), functions, index -> tests.get(index)
                .obstacle()
                .isEmpty());
        proof.derivations().forEach(this::addProcedure);
        tests.forEach(this::addExample);
    }

    private CoqDefinition define(String key, String suffix, String term) {
        return new CoqDefinition(key, identifiers.claim(key + suffix), "", term);
    }

    private Claim claim(OwnedProcedure procedure, Contract contract, Set<String> accumulating) {
        ProcedureSignature signature = procedure.signature();
        return switch (signature.role()) {
            case FOREIGN ->
                new Claim(
                        contract,
                        Optional.of(signature.primitive().map(CoqArrays::row).orElse(signature.name())),
                        Optional.empty(),
                        0);
            case COPY, CONVERSION, FREE, RELINK ->
                new Claim(
                        contract,
                        Optional.empty(),
                        Optional.empty(),
                        signature.role() == ProcedureSignature.Role.CONVERSION ? 2 : signature.isExport() ? 1 : 0);
            case CONSTRUCTOR ->
                new Claim(
                        contract, Optional.of(addConstructor(procedure.routine().orElseThrow())), Optional.empty(), 0);
            case WRAPPER, ROUTINE -> {
                Routine routine = procedure.routine().orElseThrow();
                boolean startsAccumulator = !accumulating.contains(routine.name())
                        && !Collections.disjoint(accumulating, routine.body().callees());
                int rank = signature.role() == ProcedureSignature.Role.WRAPPER ? 2 : startsAccumulator ? 1 : 0;
                yield new Claim(
                        contract,
                        Optional.of(routine.meaning().of()),
                        routine.meaning().accumulator(),
                        rank);
            }
        };
    }

    /** A constructor that C calls is a function like any other. */
    private String addConstructor(Routine routine) {
        Constructor constructor = ((Operation.Construct) ((Body.Let) routine.body()).operation()).constructor();
        String key = constructor.type().name() + "." + constructor.name();
        functions.add(key, routine);
        return key;
    }

    private void addLayouts(Program program, Kernel kernel) {
        Inhabitants inhabitants = new Inhabitants(program);
        for (Layout layout : program.layouts().values()) {
            layouts.add(define(layout.name(), "_layout", CoqLayoutWriter.write(kernel.inductive(layout.name()))));
            CoqArrangementWriter.write(kernel, layout.name())
                    .ifPresent(bits -> arrangements.add(new CoqDefinition(
                            identifiers.claim(layout.name() + "_well_arranged"),
                            identifiers.claim(layout.name() + "_arrangement"),
                            "",
                            bits)));
            List<String> values = inhabitants.of(layout);
            if (values.isEmpty()) {
                omissions.add("The type of " + layout.name() + " has no small value.");
                continue;
            }
            List<String> links = layout.size() == 0 ? List.of() : layout.parameters();
            inhabited.add(define(
                    layout.name(),
                    "_inhabited",
                    string(layout.name()) + " " + string(layout.type().name()) + " "
                            + Gallina.list(links, link -> "Int 0") + Gallina.line(1)
                            + Gallina.list(values, value -> value)));
        }
    }

    private void addProcedure(Derivation derivation) {
        Specification specification = derivation.goal().specification();
        String name = specification.name();
        Claim claim = claims.get(name);
        OwnedProcedure procedure = translated.get(name);
        if (procedure.signature().isExport()) {
            addTheorem(claim, Strictness.STRICT);
            claim.function().filter(functions::mayTrap).ifPresent(function -> addTheorem(claim, Strictness.LENIENT));
        }
        procedures.add(define(
                name,
                "_code",
                CoqCodeWriter.write(new org.pika.synth.program.Procedure(specification, derivation.program()))));
        String inlining = procedure
                .routine()
                .filter(routine -> claim.rank() == 0)
                .map(routine -> functions.inlining(
                        routine.meaning().of(), routine.meaning().inlining()))
                .orElse("uninlined");
        lemmas.add(define(
                name,
                "_lemma",
                "Derived (" + claim.asContract() + ") " + inlining + " " + CoqStepWriter.write(derivation, claims)));
    }

    private void addTheorem(Claim claim, Strictness strictness) {
        String theorem = identifiers.claim(claim.name() + strictness.suffix);
        theorems.add(new CoqDefinition(
                strictness.mode + " " + lemmas.size(),
                theorem,
                "",
                claim.asProposition(strictness, functions::original)));
        source.link(claim.name(), strictness)
                .ifPresent(link -> corollaries.add(new CoqDefinition(
                        (strictness == Strictness.STRICT ? "Written.join " : "Written.join_traps ") + theorem + " "
                                + link.proposition(),
                        identifiers.claim(theorem + "_as_written"),
                        "",
                        claim.asPropositionFrom(strictness, link.premise()))));
    }

    private void addExample(CoqExamples.Example test) {
        test.obstacle()
                .ifPresentOrElse(
                        why -> omissions.add("The test at line " + test.line() + " is left out, since " + why + "."),
                        () -> examples.add(define(
                                "test_at_line_" + test.line(),
                                "",
                                string(test.actual()) + " " + string(test.expected()))));
    }
}
