package org.pika.synth.kernel;

import java.util.List;
import org.pika.synth.ssl.Term;

/** Decides the pure side conditions that comparing terms does not settle. */
@FunctionalInterface
public interface Prover {
    /** Proves nothing. Function predicates need no more. */
    Prover NONE = (facts, claim) -> false;

    /** Whether the claim follows from the facts, whatever values the variables have. In doubt, no. */
    boolean proves(List<Term> facts, Term claim);
}
