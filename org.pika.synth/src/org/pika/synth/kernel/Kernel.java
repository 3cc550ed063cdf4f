package org.pika.synth.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;

/** Hands out the goals of one file, and accepts their derivations as its proof. For one thread. */
public final class Kernel {
    private final SslFile file;
    private final Prover prover;
    private final Map<String, Contract> contracts = new HashMap<>();
    private final Map<String, Inductive> inductives = new HashMap<>();
    private final Map<String, Goal> goals = new HashMap<>();

    public Kernel(SslFile file, Prover prover) {
        this.file = file;
        this.prover = prover;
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
                predicate, name -> new Inductive(file.predicates().get(name)));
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
        new Termination(this, derivations).check();
        return new Proof(file, List.copyOf(derivations));
    }
}
