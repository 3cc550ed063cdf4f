package org.pika.lang.build;

import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.pika.lang.errors.DiagnosticRenderer;

/** Spells the names of files for GNU Make, whose escapes differ on the two sides of a rule's colon. */
final class MakeNames {
    private static final Pattern NEEDS_GLOB = Pattern.compile("[*?\\[\\p{Cntrl}]");

    private MakeNames() {}

    static String prerequisite(Path file) {
        return escape(shown(file), "|");
    }

    /** Empty where Make has no spelling: it takes a percent sign that a glob finds for a pattern. */
    static Optional<String> target(Path file) {
        String name = shown(file);
        return name.contains("%") && NEEDS_GLOB.matcher(name).find()
                ? Optional.empty()
                : Optional.of(escape(name, "%"));
    }

    /** An expression that is empty if the file is missing. */
    static String ifPresent(Path file) {
        return "$(wildcard " + shown(file).replaceAll("[\\p{ASCII}&&[^\\w./-]]", "?") + ")";
    }

    private static String shown(Path file) {
        String name = DiagnosticRenderer.display(file);
        return name.startsWith("~") ? file.toAbsolutePath().toString() : name;
    }

    /** Make finds {@code =} and {@code ;} before it expands a line, so a function hides them until then. */
    private static String escape(String name, String alsoSpecial) {
        String glob = NEEDS_GLOB.matcher(name).find()
                ? name.replaceAll("[*?\\[\\\\]", "\\\\$0").replaceAll("\\p{Cntrl}", "?")
                : name;
        return glob.replaceAll("(\\\\*)([ #:;" + alsoSpecial + "])", "$1$1\\\\$2")
                .replace("$", "$$")
                .replaceAll("\\\\*;|=", "\\$(or $0)");
    }
}
