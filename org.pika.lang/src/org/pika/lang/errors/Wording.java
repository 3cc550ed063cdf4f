package org.pika.lang.errors;

import java.util.List;
import java.util.regex.Pattern;
import org.pika.lang.core.Position;

/** The small grammar of messages. */
public final class Wording {
    private static final int LONGEST_QUOTE = 80;
    private static final int LONGEST_LIST = 8;
    private static final Pattern LONG_NAME = Pattern.compile("([\\w']{" + LONGEST_QUOTE + "})[\\w']+");

    private Wording() {}

    /** Source text in a message, cut if it is absurdly long. */
    static String quote(String text) {
        return "`" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "`";
    }

    /** A piece of source that a message points to, as in "`xs` on line 3". */
    public static String excerpt(String text, Position position) {
        return quote(text) + " on line " + position.line();
    }

    /** Cuts each absurdly long name in a sentence as {@link #quote} would. */
    static String shortenNames(String sentence) {
        return LONG_NAME.matcher(sentence).replaceAll("$1...");
    }

    /** As in "`A`, `B` or `C`". */
    public static String list(List<String> names, String conjunction) {
        List<String> quoted =
                names.stream().limit(LONGEST_LIST).map(Wording::quote).toList();
        if (names.size() > LONGEST_LIST) {
            return String.join(", ", quoted) + " " + conjunction + " " + (names.size() - LONGEST_LIST) + " more";
        }
        int last = quoted.size() - 1;
        return last < 1
                ? String.join("", quoted)
                : String.join(", ", quoted.subList(0, last)) + " " + conjunction + " " + quoted.get(last);
    }

    /** Where something else is, as seen from a problem. */
    static String place(Position other, Position from) {
        return other.file().equals(from.file()) ? "on line " + other.line() : "at " + other.fileAndLine();
    }

    /** As in "no fields", "1 field" and "2 fields". */
    public static String count(int number, String noun) {
        return (number == 0 ? "no" : number) + " " + noun + (number == 1 ? "" : "s");
    }
}
