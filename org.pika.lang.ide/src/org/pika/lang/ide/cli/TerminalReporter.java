package org.pika.lang.ide.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.build.Result;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.errors.Problem;
import org.pika.lang.source.Sources;
import org.pika.lang.stack.MemoryShortage;

/** Shows each problem once on standard error, and keeps the exit status. */
final class TerminalReporter {
    private final PrintWriter err;
    private final boolean debug;
    private final Set<Diagnostic> shown = new HashSet<>();
    private int status = ExitStatus.SUCCESS;

    TerminalReporter(PrintWriter err, boolean debug) {
        this.err = err;
        this.debug = debug;
    }

    /** Shows what the compiler said of a file on disk, and gives what it made. */
    <T> Optional<T> report(Result<T> result) {
        report(result.diagnostics(), Sources.disk());
        result.bug().ifPresent(this::bug);
        return result.value();
    }

    void report(CompileException wrong) {
        report(wrong.diagnostics(), Sources.disk());
    }

    void report(Problem problem) {
        report(List.of(problem.diagnostic()), Sources.disk());
    }

    void report(List<Diagnostic> diagnostics, Sources sources) {
        DiagnosticRenderer renderer = new DiagnosticRenderer(sources, wantsColour());
        diagnostics.stream().filter(shown::add).map(renderer::render).forEach(err::print);
        err.flush();
        if (Diagnostic.anyError(diagnostics)) {
            raise(ExitStatus.WRONG_INPUT);
        }
    }

    /** Shows an error that has no place in a source. */
    void fail(int exitStatus, String message) {
        err.println("pika: error: " + message.replaceAll("\\p{Cc}", "?"));
        raise(exitStatus);
    }

    /** Shows that the system refused something, as in "cannot format `a.pika`: permission denied". */
    void cannot(String verb, Path file, IOException cause) {
        fail(
                ExitStatus.WRONG_INPUT,
                "cannot " + verb + " `" + DiagnosticRenderer.display(file) + "`: " + BuildProblem.reason(cause));
    }

    /** Shows what nothing else has caught. */
    void crash(Throwable failure) {
        if (MemoryShortage.caused(failure)) {
            fail(ExitStatus.WRONG_INPUT, MemoryShortage.MESSAGE + "; " + MemoryShortage.ADVICE);
        } else {
            fail(ExitStatus.BUG, "this is a bug in Pika, which `--debug` shows in full: " + failure);
            bug(failure);
        }
    }

    /** Notes a bug of which the user has been told. */
    void bug(Throwable cause) {
        if (debug) {
            cause.printStackTrace(err);
        }
        raise(ExitStatus.BUG);
    }

    /** Notes a failure that the command has shown in its own way. */
    void raise(int exitStatus) {
        status = Math.max(status, exitStatus);
    }

    int status() {
        return status;
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    private static boolean wantsColour() {
        return Boolean.getBoolean("pika.terminal")
                && System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
                && !"dumb".equals(System.getenv("TERM"));
    }
}
