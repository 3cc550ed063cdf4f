package org.pika.synth.smt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides implications: by looking, from a cache, and only then with Z3, which is not loaded before. */
public final class Solver implements AutoCloseable {
    private static final Verdict PROVED = new Verdict(true, Optional.empty());

    private final Map<Query, Verdict> cache = new HashMap<>();
    private Z3Session z3;

    /**
     * An answer. If Z3 gives up, nothing is proved and there is no counterexample.
     *
     * @param counterexample values in the form of {@link Evaluator}, which can only approximate Z3's
     */
    public record Verdict(boolean proved, Optional<Map<Expr, Long>> counterexample) {}

    private record Query(List<Expr> facts, Expr claim, List<Expr> variables) {}

    public boolean proves(List<Expr> facts, Expr claim) {
        return decide(facts, claim, List.of()).proved;
    }

    /** Whether the facts imply the claim and, if not, values of the variables for which they do not. */
    public Verdict decide(List<Expr> facts, Expr claim, List<Expr> variables) {
        Expr rest = Exprs.and(Exprs.conjuncts(claim).stream()
                .filter(part -> !facts.contains(part))
                .toList());
        if (rest.equals(Exprs.TRUE) || facts.contains(Exprs.FALSE)) {
            return PROVED;
        }
        if (z3 == null) {
            z3 = new Z3Session();
        }
        return cache.computeIfAbsent(
                new Query(List.copyOf(facts), rest, variables), query -> z3.decide(query.facts, rest, variables));
    }

    /** Frees Z3's memory. The solver starts it again if it is used after that. */
    @Override
    public void close() {
        if (z3 != null) {
            z3.close();
            z3 = null;
        }
    }
}
