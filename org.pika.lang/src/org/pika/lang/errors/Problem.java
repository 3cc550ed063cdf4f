package org.pika.lang.errors;

import java.util.List;
import java.util.Locale;
import org.pika.lang.core.Position;

/** One kind of thing that is wrong. Its type's name gives its code: {@code UnknownName} is {@code unknown-name}. */
public interface Problem {
    Position position();

    /** The problem in words. */
    Diagnostic diagnostic();

    default Diagnostic error(String message) {
        return new Diagnostic(Severity.ERROR, codeOf(getClass()), position(), message, "", List.of());
    }

    default Diagnostic warning(String message) {
        return new Diagnostic(Severity.WARNING, codeOf(getClass()), position(), message, "", List.of());
    }

    static String codeOf(Class<?> problem) {
        return problem.getSimpleName().replaceAll("(?<=.)(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    }
}
