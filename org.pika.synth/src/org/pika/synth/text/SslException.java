package org.pika.synth.text;

import org.pika.synth.ssl.Location;

/** An SSL file is wrong, or a procedure that it specifies cannot be derived. */
public final class SslException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient SslProblem problem;

    public SslException(String path, Location location, String message) {
        this(new SslProblem(path, location, message));
    }

    public SslException(SslProblem problem) {
        super(problem.toString());
        this.problem = problem;
    }

    public SslProblem problem() {
        return problem;
    }
}
