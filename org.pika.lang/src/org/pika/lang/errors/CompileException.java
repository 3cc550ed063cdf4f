package org.pika.lang.errors;

import java.util.List;

/** Ends a compilation because the program is wrong, which is no bug in Pika. */
public final class CompileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<Diagnostic> diagnostics;

    public CompileException(Problem problem) {
        this(List.of(problem.diagnostic()));
    }

    public CompileException(List<Diagnostic> diagnostics) {
        super(diagnostics.get(0).message());
        this.diagnostics = List.copyOf(diagnostics);
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }
}
