package org.pika.synth.smt;

import com.google.common.base.Throwables;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.ssl.Location;
import org.pika.synth.text.SslException;

/** Decides implications: by looking, from a cache, and only then with Z3, which is not loaded before. */
public final class Solver implements AutoCloseable {
    private static final Verdict PROVED = new Verdict(true, Optional.empty());

    private final Map<Query, Verdict> cache = new HashMap<>();
    private final String path;
    private Z3Session z3;

    /**
     * An answer. If Z3 gives up, nothing is proved and there is no counterexample.
     *
     * @param counterexample values in the form of {@link ExampleEvaluator}, which can only approximate Z3's
     */
    public record Verdict(boolean proved, Optional<Map<PureExpr, Long>> counterexample) {}

    private record Query(List<PureExpr> facts, PureExpr claim, List<PureExpr> variables) {}

    /** For the file at this path, which is named if Z3 cannot be loaded. */
    public Solver(String path) {
        this.path = path;
    }

    public boolean proves(List<PureExpr> facts, PureExpr claim) {
        return decide(facts, claim, List.of()).proved;
    }

    /** Whether the facts imply the claim and, if not, values of the variables for which they do not. */
    public Verdict decide(List<PureExpr> facts, PureExpr claim, List<PureExpr> variables) {
        PureExpr rest = PureExprs.and(PureExprs.conjuncts(claim).stream()
                .filter(part -> !facts.contains(part))
                .toList());
        if (rest.equals(PureExprs.TRUE) || facts.contains(PureExprs.FALSE)) {
            return PROVED;
        }
        if (z3 == null) {
            z3 = start();
        }
        return cache.computeIfAbsent(
                new Query(List.copyOf(facts), rest, variables), query -> z3.decide(query.facts, rest, variables));
    }

    private Z3Session start() {
        try {
            return new Z3Session();
        } catch (LinkageError failure) {
            Throwable cause = Throwables.getRootCause(failure);
            String reason = cause instanceof ClassNotFoundException
                    ? "its library is missing from this installation of Pika"
                    : """
it runs on Linux, macOS and Windows, from the temporary folder %s, which must allow writing and \
running programs; JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=FOLDER names another (the system says: %s)""".formatted(System.getProperty("java.io.tmpdir"), cause.getMessage());
            throw new SslException(path, Location.NONE, "this file needs Z3, which cannot be loaded here: " + reason);
        }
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
