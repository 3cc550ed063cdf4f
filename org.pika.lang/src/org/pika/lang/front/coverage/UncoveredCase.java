package org.pika.lang.front.coverage;

import java.util.List;

/** Patterns for values that no clause takes. It is {@code guarded} if some match them, but their guards may all fail. */
public record UncoveredCase(List<String> patterns, boolean guarded) {
    /** As they would stand after a function's name. */
    public String asParameters() {
        return String.join(" ", patterns);
    }

    /** As the only one would stand in an arm. */
    public String asPattern() {
        String pattern = patterns.get(0);
        return pattern.startsWith("(") && !isTuple(pattern) ? pattern.substring(1, pattern.length() - 1) : pattern;
    }

    private static boolean isTuple(String pattern) {
        int depth = 0;
        boolean quoted = false;
        for (char character : pattern.toCharArray()) {
            quoted ^= character == '"';
            if (!quoted && character == ',' && depth == 1) {
                return true;
            }
            depth += quoted ? 0 : character == '(' ? 1 : character == ')' ? -1 : 0;
        }
        return false;
    }
}
