package org.pika.lang.output.certificate;

import java.util.Collection;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.pika.synth.ssl.Width;

/** Literals and lists in Coq's syntax. */
final class Gallina {
    /** Deeper code is indented no further, so that the text stays linear in the program. */
    private static final int DEEPEST_INDENT = 16;

    private static final Pattern NOT_IN_COMMENTS = Pattern.compile("[\"*\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

    private Gallina() {}

    static String string(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    static String number(long value) {
        return value < 0 ? "(" + value + ")" : Long.toString(value);
    }

    static String bounds(Width width) {
        return number(width.range().low()) + " " + number(width.range().high());
    }

    static <T> String list(Collection<T> items, Function<T, String> print) {
        StringJoiner list = new StringJoiner("; ", "[", "]");
        for (T item : items) {
            list.add(print.apply(item));
        }
        return list.toString();
    }

    static String strings(Collection<String> items) {
        return list(items, Gallina::string);
    }

    /** A line break, and the indentation of what follows it. */
    static String line(int depth) {
        return "\n" + "  ".repeat(Math.min(depth, DEEPEST_INDENT));
    }

    /** Text that neither ends a comment nor opens a string in it. */
    static String inComment(String text) {
        return NOT_IN_COMMENTS.matcher(text).replaceAll("?");
    }
}
