package org.pika.synth.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.synth.ssl.Clause;
import org.pika.synth.ssl.Heaplet;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Predicate;
import org.pika.synth.ssl.Shape;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** Hands out the goals of one file, and accepts their derivations as its proof. For one thread. */
public final class Kernel {
    private final SslFile file;
    private final Prover prover;
    private final boolean hasPlacements;
    private final Map<String, Term> invariants;
    private final Map<String, Contract> contracts = new HashMap<>();
    private final Map<String, Inductive> inductives = new HashMap<>();
    private final Map<String, Goal> goals = new HashMap<>();
    private final Set<String> withFuncs = new HashSet<>();

    public Kernel(SslFile file, Prover prover) {
        this(file, prover, Map.of());
    }

    /**
     * A kernel in which {@link Learn} also yields invariants, once each is shown by induction over the clauses.
     *
     * @param invariants for some predicates, a formula over the parameters that holds wherever the predicate does
     */
    public Kernel(SslFile file, Prover prover, Map<String, Term> invariants) {
        this.file = file;
        this.prover = prover;
        this.hasPlacements = file.predicates().values().stream()
                .anyMatch(each -> !each.placement().equals(Placement.WORDS));
        this.invariants = Collections.unmodifiableMap(new LinkedHashMap<>(invariants));
        this.invariants.forEach(this::requireInvariant);
        findFuncs();
    }

    private void findFuncs() {
        int known = withFuncs.size();
        for (Predicate predicate : file.predicates().values()) {
            if (predicate.kind() == Predicate.Kind.HEAP
                    && predicate.clauses().stream()
                            .flatMap(clause -> clause.body().heap().stream())
                            .anyMatch(part -> part instanceof Heaplet.Func
                                    || part instanceof Heaplet.Instance inner && hasFuncs(inner.predicate()))) {
                withFuncs.add(predicate.name());
            }
        }
        if (withFuncs.size() > known) {
            findFuncs();
        }
    }

    /** Whether unfolding a predicate, to any depth, can bring out a {@code func}. */
    boolean hasFuncs(String predicate) {
        return withFuncs.contains(predicate);
    }

    boolean hasFuncsInClauses() {
        return !withFuncs.isEmpty();
    }

    private void requireInvariant(String name, Term invariant) {
        Predicate predicate = inductive(name).predicate();
        Set<String> variables = Terms.variables(invariant);
        predicate.parameters().forEach(parameter -> variables.remove(parameter.name()));
        Refusal.unless(variables.isEmpty(), () -> "the invariant of " + name + " speaks of more than its parameters");
        for (Clause clause : predicate.clauses()) {
            List<Term> facts = new ArrayList<>(List.of(clause.guard()));
            facts.addAll(clause.body().pure());
            facts.addAll(Learn.consequences(this, clause.body().heap()));
            Refusal.unless(prover.proves(facts, invariant), () -> "a clause of " + name + " breaks its invariant");
        }
    }

    public Map<String, Term> invariants() {
        return invariants;
    }

    public SslFile file() {
        return file;
    }

    Prover prover() {
        return prover;
    }

    /** The goal that a derivation of this procedure must conclude. */
    public Goal goal(String procedure) {
        return goals.computeIfAbsent(procedure, name -> Goal.of(this, contract(name)));
    }

    public Contract contract(String procedure) {
        Refusal.unless(file.specifications().containsKey(procedure), () -> procedure + " has no specification");
        return contracts.computeIfAbsent(
                procedure, name -> Contract.of(file.specifications().get(name)));
    }

    /** A predicate that describes a heap. */
    public Inductive inductive(String predicate) {
        Refusal.unless(file.predicates().containsKey(predicate), () -> "there is no predicate " + predicate);
        return inductives.computeIfAbsent(
                predicate, name -> new Inductive(file.predicates().get(name), file));
    }

    /** Whether the C of one of a layout's cells may be a struct, which no other constructor can read as a word. */
    boolean holdsStructs(String layout) {
        return file.predicates().containsKey(layout)
                && file.predicates().get(layout).clauses().stream()
                        .flatMap(clause -> clause.body().heap().stream())
                        .anyMatch(part -> part instanceof Heaplet.Instance field
                                && inductive(field.predicate())
                                        .predicate()
                                        .storage()
                                        .hasCellsInRoot());
    }

    /** Only primitives look inside an array, so no rule may speak of its block. */
    void requireBlocks(String layout) {
        Refusal.unless(
                !(file.predicates().containsKey(layout)
                        && file.predicates().get(layout).isArray()),
                () -> layout + " is an array, which only primitives can make or take apart");
    }

    boolean hasPlacements() {
        return hasPlacements;
    }

    boolean isShared(Shape shape) {
        return file.predicates().containsKey(shape.layout())
                && file.predicates().get(shape.layout()).isShared();
    }

    /** Lets a strategy ask of some derivations what {@link #accept} will ask of all. */
    public void requireTermination(List<Derivation> derivations) {
        new Termination(this, derivations).check();
    }

    /** Accepts one derivation for each goal of the file, in its order, if together they terminate where they must. */
    public Proof accept(List<Derivation> derivations) {
        List<Specification> wanted = file.specifications().values().stream()
                .filter(Specification::isGoal)
                .toList();
        Refusal.unless(
                wanted.size() == derivations.size(),
                () -> "there are " + wanted.size() + " goals and " + derivations.size() + " derivations");
        for (int i = 0; i < wanted.size(); i++) {
            String name = wanted.get(i).name();
            Refusal.unless(derivations.get(i).goal() == goal(name), () -> name + " has no derivation");
        }
        file.primitives().forEach(each -> PrimitiveContracts.require(this, each));
        requireTermination(derivations);
        return new Proof(file, invariants, List.copyOf(derivations));
    }
}
