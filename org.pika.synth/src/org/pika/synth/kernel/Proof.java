package org.pika.synth.kernel;

import java.util.List;
import org.pika.synth.program.Procedure;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.SslFile;

/** The derivations of all goals of a file, as the kernel accepted them. */
public final class Proof {
    private final SslFile file;
    private final List<Derivation> derivations;

    Proof(SslFile file, List<Derivation> derivations) {
        this.file = file;
        this.derivations = derivations;
    }

    public SslFile file() {
        return file;
    }

    public List<Derivation> derivations() {
        return derivations;
    }

    /** The specifications that are taken on trust. */
    public List<Specification> assumptions() {
        return file.specifications().values().stream()
                .filter(specification -> !specification.isGoal())
                .toList();
    }

    public List<Procedure> procedures() {
        return derivations.stream()
                .map(derivation -> new Procedure(derivation.goal().specification(), derivation.program()))
                .toList();
    }
}
