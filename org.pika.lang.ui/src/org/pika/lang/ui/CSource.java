package org.pika.lang.ui;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pika.lang.ide.api.Span;

/** The little that the workbench reads in a file of C. */
public final class CSource {
    private static final Pattern COMMENT_OR_STRING =
            Pattern.compile("\"[^\"\\n]*+\"|//[^\\n]*+|/\\*.*?\\*/", Pattern.DOTALL);
    private static final Pattern MAIN = Pattern.compile("\\bmain\\s*\\([^;{}]*\\)\\s*\\{");
    private static final Pattern INCLUDE = Pattern.compile("(?m)^[ \\t]*#[ \\t]*include[ \\t]*\"([^\"\\p{Cc}]+)\"");

    private final Path file;

    /** The text with blanks for its comments. */
    private final String code;

    /** The text between the quotes of an {@code #include}, and the file that it names from the includer's folder. */
    public record Include(Span span, Path file) {}

    public CSource(Path file, String text) {
        this.file = file;
        code = COMMENT_OR_STRING
                .matcher(text)
                .replaceAll(found ->
                        found.group().startsWith("/") ? " ".repeat(found.group().length()) : "$0");
    }

    public boolean hasMain() {
        return MAIN.matcher(code).find();
    }

    public List<Include> includes() {
        List<Include> found = new ArrayList<>();
        for (Matcher include = INCLUDE.matcher(code); include.find(); ) {
            try {
                found.add(new Include(
                        Span.between(include.start(1), include.end(1)),
                        file.resolveSibling(include.group(1)).normalize()));
            } catch (InvalidPathException noFileName) {
                // The C compiler reports it.
            }
        }
        return found;
    }
}
