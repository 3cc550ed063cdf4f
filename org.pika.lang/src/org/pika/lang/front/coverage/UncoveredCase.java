package org.pika.lang.front.coverage;

import java.util.List;
import java.util.stream.Collectors;

/** Patterns for values that no clause takes. It is {@code guarded} if some match them, but their guards may all fail. */
public record UncoveredCase(List<Shown> patterns, boolean guarded) {
    /** A pattern's text, and whether it needs parentheses to be a parameter or a field. */
    public record Shown(String text, boolean isCompound) {
        static String inRow(List<Shown> patterns) {
            return patterns.stream()
                    .map(each -> each.isCompound ? "(" + each.text + ")" : each.text)
                    .collect(Collectors.joining(" "));
        }
    }

    /** As they would stand after a function's name. */
    public String asParameters() {
        return Shown.inRow(patterns);
    }

    /** As the only one would stand in an arm. */
    public String asPattern() {
        return patterns.get(0).text;
    }
}
