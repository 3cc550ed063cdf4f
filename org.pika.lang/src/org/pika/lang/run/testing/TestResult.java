package org.pika.lang.run.testing;

import java.util.Locale;
import org.pika.lang.core.Position;

/**
 * How a {@code %test} or an export fared.
 *
 * @param name {@code %test}, or the export's C name
 * @param summary one line, or empty
 * @param detail any number of lines
 */
public record TestResult(Status status, Position position, String name, String summary, String detail) {
    /** A skipped test has neither passed nor failed: its summary says what it lacks. */
    public enum Status {
        PASSED,
        FAILED,
        SKIPPED
    }

    /** As the command line and the workbench's console show it. Ends with a line break. */
    public String text() {
        String verdict = String.format(
                "%-8s", status == Status.FAILED ? "FAILED" : status.name().toLowerCase(Locale.ROOT));
        return verdict + position.fileAndLine() + ": " + name + (summary.isEmpty() ? "" : ": " + summary) + "\n"
                + detail.indent(verdict.length() + 2);
    }
}
