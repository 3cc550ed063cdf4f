package org.pika.lang;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Program;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.source.Sources;

/** Reads, checks and lowers a source file with all that it imports. */
public final class Frontend {
    /** The file that positions in a lone expression name. */
    public static final Path EXPRESSION = Path.of("expression");

    /** The file's diagnostics with the errors of its imports, and the program if none is an error. */
    public record Result(List<Diagnostic> diagnostics, Optional<Program> program) {}

    /** A program and an expression in its scope, both present if no diagnostic is an error. */
    public record ExpressionResult(
            List<Diagnostic> diagnostics, Optional<Program> program, Optional<Expr> expression) {}

    /** Loads a file. Positions name absolute, normalised paths. */
    public Result load(Path file, Sources sources) {
        throw new UnsupportedOperationException("lowering is not written yet");
    }

    /** Loads a file, and an expression that sees what the file sees. */
    public ExpressionResult loadExpression(Path file, Sources sources, String expression) {
        throw new UnsupportedOperationException("lowering is not written yet");
    }
}
