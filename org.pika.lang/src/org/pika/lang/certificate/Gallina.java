package org.pika.lang.certificate;

import java.util.Collection;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Literals and lists in Coq's syntax. */
final class Gallina {
    /** Deeper code is indented no further, so that the text stays linear in the program. */
    private static final int DEEPEST_INDENT = 16;

    private Gallina() {}

    static String string(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    static String number(long value) {
        return value < 0 ? "(" + value + ")" : Long.toString(value);
    }

    static <T> String list(Collection<T> items, Function<T, String> print) {
        return items.stream().map(print).collect(Collectors.joining("; ", "[", "]"));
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
        return text.replaceAll("[\"*\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]", "?");
    }
}
