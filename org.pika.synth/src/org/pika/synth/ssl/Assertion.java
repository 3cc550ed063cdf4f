package org.pika.synth.ssl;

import java.util.List;

/** {@code { pure ; heap }}. The pure part is the list of its top-level conjuncts, without {@code true}. */
public record Assertion(List<Term> pure, List<Heaplet> heap) {
    /** The nested branches, or none. */
    public List<Clause> branches() {
        return !pure.isEmpty() && pure.get(pure.size() - 1) instanceof Term.Cases cases ? cases.clauses() : List.of();
    }
}
