package org.pika.synth.kernel;

import java.util.List;
import java.util.Map;
import org.pika.synth.program.Procedure;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Term;

/** The derivations of all goals of a file, as the kernel accepted them. */
public final class Proof {
    private final SslFile file;
    private final Map<String, Term> invariants;
    private final List<Derivation> derivations;

    Proof(SslFile file, Map<String, Term> invariants, List<Derivation> derivations) {
        this.invariants = invariants;
        this.file = file;
        this.derivations = derivations;
    }

    public SslFile file() {
        return file;
    }

    /** The invariants of predicates that the kernel has checked, and the derivations may use. */
    public Map<String, Term> invariants() {
        return invariants;
    }

    public List<Derivation> derivations() {
        return derivations;
    }

    /** The specifications that are taken on trust. */
    public List<Specification> assumptions() {
        return file.specifications().values().stream()
                .filter(Specification::isSupplied)
                .toList();
    }

    public List<Procedure> procedures() {
        return derivations.stream()
                .map(derivation -> new Procedure(derivation.goal().specification(), derivation.program()))
                .toList();
    }
}
