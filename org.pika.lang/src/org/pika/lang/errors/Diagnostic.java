package org.pika.lang.errors;

import java.util.ArrayList;
import java.util.List;
import org.pika.lang.core.Position;

/**
 * A {@link Problem} as it is shown.
 *
 * @param code stable, with an entry in {@code docs/errors.md}
 * @param message one line
 * @param advice what to do about it, or empty
 */
public record Diagnostic(
        Severity severity, String code, Position position, String message, String advice, List<Fix> fixes) {

    public Diagnostic {
        message = Wording.shortenNames(message);
        advice = Wording.shortenNames(advice);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    public static boolean anyError(List<Diagnostic> diagnostics) {
        return diagnostics.stream().anyMatch(Diagnostic::isError);
    }

    public Diagnostic at(Position place) {
        return new Diagnostic(severity, code, place, message, advice, fixes);
    }

    Diagnostic withAdvice(String text) {
        return new Diagnostic(severity, code, position, message, text, fixes);
    }

    Diagnostic withFix(Fix fix) {
        List<Fix> more = new ArrayList<>(fixes);
        more.add(fix);
        return new Diagnostic(severity, code, position, message, advice, List.copyOf(more));
    }
}
