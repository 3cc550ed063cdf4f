package org.pika.tests.soundness.generator;

import java.util.List;
import java.util.stream.Collectors;

/** Puts pieces of source together. */
final class Text {
    private Text() {}

    static String atom(String text) {
        int depth = 0;
        for (char letter : text.toCharArray()) {
            depth += "([".indexOf(letter) >= 0 ? 1 : ")]".indexOf(letter) >= 0 ? -1 : 0;
            if (depth == 0 && (letter == ' ' || letter == '-')) {
                return "(" + text + ")";
            }
        }
        return text;
    }

    /** A name and its arguments, or without a name, a tuple. */
    static String applied(String name, List<String> arguments) {
        return name.isEmpty()
                ? "(" + String.join(", ", arguments) + ")"
                : arguments.stream().map(argument -> " " + atom(argument)).collect(Collectors.joining("", name, ""));
    }
}
