package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.string;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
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
import org.pika.lang.middle.flat.EntryPoint;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.LayoutTable;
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
import org.pika.synth.ssl.ArrayPrimitive;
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

    /** What each of those says, by its identifier. */
    final Map<String, Promise.Proposition> supposed = new LinkedHashMap<>();

    /** The contract and the derivation of each procedure. */
    final List<CoqDefinition> lemmas = new ArrayList<>();

    /** Each has its mode and the index of its lemma as its key. */
    final List<CoqDefinition> theorems = new ArrayList<>();

    final List<CoqDefinition> inhabited = new ArrayList<>();
    final List<CoqDefinition> examples = new ArrayList<>();
    final List<String> omissions = new ArrayList<>();
    /** The theorems again, of the source. Each has its proof as its key. */
    final List<CoqDefinition> corollaries = new ArrayList<>();

    /** The theorems as they are of the printed C, should that be compared with the procedures. */
    final List<PrintedTheorem> inC = new ArrayList<>();

    final CoqFunctions functions;
    private final CoqSource source;
    final String asWritten;
    final CoqCounts counts;

    private final FlatProgram meaning;
    private final Promises promises;
    private final Map<String, EntryPoint> entries = new HashMap<>();
    private final CoqIdentifiers identifiers = new CoqIdentifiers();
    private final Map<String, OwnedProcedure> translated = new LinkedHashMap<>();
    private final Map<String, Claim> claims = new LinkedHashMap<>();

    Certificate(Translation translation, Proof proof) {
        functions = new CoqFunctions(translation.meaning(), identifiers);
        List<CoqExamples.Example> tests = new CoqExamples(translation.meaning()).addTo(functions);
        source = new CoqSource(
                translation, functions, index -> tests.get(index).obstacle().isEmpty());
        asWritten = SourceGenerator.generate(source).toString();
        Kernel kernel = new Kernel(proof.file(), Prover.NONE);
        meaning = translation.meaning();
        promises = new Promises(new LayoutTable(translation.program()));
        meaning.entries().forEach(entry -> entries.put(entry.export().cName(), entry));
        counts = new CoqCounts(translation, identifiers);
        translation.procedures().forEach(each -> translated.put(each.signature().name(), each));
        Set<String> accumulating = translation.procedures().stream()
                .flatMap(each -> each.routine().stream())
                .filter(routine -> routine.meaning().accumulator().isPresent())
                .map(Routine::name)
                .collect(Collectors.toSet());
        translated.forEach((name, each) -> claims.put(name, claim(each, kernel.contract(name), accumulating)));
        addLayouts(translation.program(), kernel);
        Iterables.concat(proof.assumptions(), proof.file().primitives())
                .forEach(foreign -> addHypothesis(claims.get(foreign.name())));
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
        String key = key(built(routine));
        functions.add(key, routine);
        return key;
    }

    private static Constructor built(Routine routine) {
        return ((Operation.Construct) ((Body.Let) routine.body()).operation()).constructor();
    }

    private static String key(Constructor constructor) {
        return constructor.type().name() + "." + constructor.name();
    }

    private void addLayouts(Program program, Kernel kernel) {
        Inhabitants inhabitants = new Inhabitants(program);
        for (Layout layout : program.layouts().values()) {
            LayoutBytes.requireSame(
                    layout.representation(), kernel.inductive(layout.name()).representation());
            layouts.add(define(layout.name(), "_layout", new CoqLayoutWriter(promises.layouts(), layout).write()));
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
            addTheorems(procedure);
        }
        var code = new org.pika.synth.program.Procedure(specification, derivation.program());
        procedures.add(define(
                name, "_code", CoqCodeWriter.write(code, derivation.goal().kernel(), Copying.DEEP)));
        counts.addProcedure(code, derivation.goal().kernel());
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

    private void addHypothesis(Claim claim) {
        OwnedProcedure procedure = translated.get(claim.name());
        Optional<ArrayPrimitive> primitive = procedure.signature().primitive();
        Promise promise = primitive.isPresent()
                ? promises.ofPrimitive(procedure)
                : promises.ofSupplied(meaning.foreign().get(claim.name()), procedure);
        List<Long> constants = primitive.map(CoqArrays::constants).orElse(List.of());
        assumed.add(define(claim.name(), "_contract", claim.asContract()));
        Promise.Proposition proposition = claim.function()
                .map(function -> promise.whereComputed(Strictness.STRICT, function, constants))
                .orElseGet(promise::always);
        hypotheses.add(new CoqDefinition(
                claim.name(),
                identifiers.claim(claim.name() + Strictness.STRICT.suffix),
                primitive.isPresent() ? CoqArrays.PRIMITIVE : "",
                proposition.under(Copying.DEEP)));
        supposed.put(Iterables.getLast(hypotheses).identifier(), proposition);
        counts.addHypothesis(Iterables.getLast(hypotheses), proposition, procedure.signature());
    }

    private void addTheorems(OwnedProcedure procedure) {
        String name = procedure.signature().name();
        EntryPoint entry = entries.get(name);
        if (entry != null) {
            Promise promise = promises.ofExport(entry.export(), procedure);
            for (Strictness strictness : functions.theorems(entry.routine())) {
                addCorollary(
                        name,
                        strictness,
                        promise,
                        addTheorem(name, strictness, promise.whereComputed(strictness, entry.routine(), List.of())));
            }
        } else if (procedure.signature().role() == ProcedureSignature.Role.CONSTRUCTOR) {
            Constructor constructor = built(procedure.routine().orElseThrow());
            addTheorem(
                    name,
                    Strictness.STRICT,
                    promises.ofConstructor(constructor, procedure)
                            .whereComputed(Strictness.STRICT, key(constructor), List.of()));
        } else {
            addTheorem(name, Strictness.STRICT, promises.ofMember(procedure).always());
        }
    }

    /** Of the procedure whose lemma comes next. It gives the theorem's identifier. */
    private String addTheorem(String procedure, Strictness strictness, Promise.Proposition proposition) {
        String theorem = identifiers.claim(procedure + strictness.suffix);
        theorems.add(
                new CoqDefinition(strictness.mode + " " + lemmas.size(), theorem, "", proposition.under(Copying.DEEP)));
        counts.addCorollary(Iterables.getLast(theorems), proposition);
        inC.add(new PrintedTheorem(
                procedure,
                strictness,
                lemmas.size(),
                identifiers.claim(theorem + "_in_c"),
                proposition,
                Optional.empty()));
        return theorem;
    }

    private void addCorollary(String export, Strictness strictness, Promise promise, String theorem) {
        source.link(export, strictness).ifPresent(link -> {
            String join = strictness == Strictness.STRICT ? "Written.join " : "Written.join_traps ";
            Promise.Proposition ofSource = promise.where(strictness, link.premise());
            corollaries.add(new CoqDefinition(
                    join + theorem + " " + link.proposition(),
                    identifiers.claim(theorem + "_as_written"),
                    "",
                    ofSource.under(Copying.DEEP)));
            int last = inC.size() - 1;
            inC.set(
                    last,
                    inC.get(last)
                            .from(
                                    ofSource,
                                    new PrintedTheorem.Link(
                                            theorem, inC.get(last).proposition(), join, link.proposition())));
        });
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
