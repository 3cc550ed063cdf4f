package org.pika.lang.errors;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pika.lang.core.Position;
import org.pika.lang.source.Sources;

/** Shows a diagnostic on a terminal: its place and message, the source line with a caret, and the advice. */
public final class DiagnosticRenderer {
    private static final int WIDTH = 120;
    private static final String CUT = "...";
    private static final String BOLD = "1";
    private static final String DIM = "2";
    private static final String CYAN = "1;36";

    private final Sources sources;
    private final boolean colour;
    private final Map<Path, List<String>> lines = new HashMap<>();

    /** A renderer reads each file once, so make a new one for each build. */
    public DiagnosticRenderer(Sources sources, boolean colour) {
        this.sources = sources;
        this.colour = colour;
    }

    /** The lines of one diagnostic, each ended. */
    public String render(Diagnostic diagnostic) {
        Position at = diagnostic.position();
        String tint = diagnostic.isError() ? "1;31" : "1;33";
        StringBuilder out = new StringBuilder()
                .append(paint(BOLD, printable(display(at.file())) + ":" + at.line() + ":" + at.column() + ":"))
                .append(' ')
                .append(paint(tint, diagnostic.severity().label() + ":"))
                .append(' ')
                .append(paint(BOLD, printable(diagnostic.message())))
                .append(paint(DIM, " [" + diagnostic.code() + "]"))
                .append('\n');
        List<String> text = lines.computeIfAbsent(at.file(), this::linesOf);
        if (at.line() >= 1 && at.line() <= text.size()) {
            out.append(excerpt(text.get(at.line() - 1), at, tint));
        }
        if (!diagnostic.advice().isEmpty()) {
            out.append("  ").append(paint(CYAN, "help:")).append(' ');
            out.append(printable(diagnostic.advice())).append('\n');
        }
        return out.toString();
    }

    /** A path as short as the working directory allows. */
    public static String display(Path file) {
        Path here = Path.of("").toAbsolutePath();
        return (file.startsWith(here) && !file.equals(here) ? here.relativize(file) : file).toString();
    }

    private String excerpt(String line, Position at, String tint) {
        int caret = Math.max(0, Math.min(at.column() - 1, line.length()));
        int from = Math.max(0, Math.min(caret - WIDTH / 2, line.length() - WIDTH));
        int to = Math.min(line.length(), from + WIDTH);
        String before = (from > 0 ? CUT : "") + line.substring(from, caret);
        String shown = before + line.substring(caret, to) + (to < line.length() ? CUT : "");
        String marks = "^".repeat(Math.max(1, Math.min(at.length(), to - caret)));
        String number = "  " + at.line();
        return paint(DIM, number + " |") + " " + printable(shown) + "\n"
                + paint(DIM, " ".repeat(number.length()) + " |") + " "
                + " ".repeat(before.codePointCount(0, before.length())) + paint(tint, marks) + "\n";
    }

    private List<String> linesOf(Path file) {
        try {
            return sources.read(file).lines().toList();
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    /** A tab becomes one column, and no character of a source can steer the terminal. */
    private static String printable(String text) {
        return text.replace('\t', ' ').replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    private String paint(String style, String text) {
        return colour ? "\u001b[" + style + "m" + text + "\u001b[0m" : text;
    }
}
