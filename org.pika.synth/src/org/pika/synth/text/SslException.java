package org.pika.synth.text;

import java.util.Optional;
import org.pika.synth.ssl.Location;
import org.pika.synth.ssl.Specification;

/** An SSL file or a proof file is wrong, or a procedure cannot be derived. */
public final class SslException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient SslProblem problem;
    private final transient Optional<String> procedure;

    public SslException(String path, Location location, String message) {
        this(new SslProblem(path, location, message), Optional.empty());
    }

    private SslException(SslProblem problem, Optional<String> procedure) {
        super(problem.toString());
        this.problem = problem;
        this.procedure = procedure;
    }

    public static SslException underivable(String path, Specification goal, String reason) {
        return new SslException(
                new SslProblem(path, goal.location(), "cannot synthesise " + goal.name() + ": " + reason),
                Optional.of(goal.name()));
    }

    public SslProblem problem() {
        return problem;
    }

    /** The goal that has no derivation, if that is the problem. */
    public Optional<String> procedure() {
        return procedure;
    }
}
