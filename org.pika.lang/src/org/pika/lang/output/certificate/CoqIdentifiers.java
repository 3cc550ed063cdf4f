package org.pika.lang.output.certificate;

import com.google.common.base.CharMatcher;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Gives Pika's names distinct identifiers in Coq. */
final class CoqIdentifiers {
    /** Coq's keywords that a variable could be called, and the global names that theorems are stated with. */
    private static final Set<String> RESERVED = Set.of(
            ("_ as at by cofix else end exists exists2 fix for forall fun if in let match mod return then using where "
                            + "with value computes comes_to triple triple_or_trap pika c foreign outside functions procedures layouts machine printed "
                            + "counted_triple counted_triple_or_trap")
                    .split(" "));

    private static final CharMatcher FOREIGN = CharMatcher.inRange('a', 'z')
            .or(CharMatcher.inRange('A', 'Z'))
            .or(CharMatcher.anyOf("0123456789_'"))
            .negate();

    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> tried = new HashMap<>();

    /** Different names stay different. */
    static String escaped(String name) {
        return name.chars()
                .mapToObj(each ->
                        each == '_' || FOREIGN.matches((char) each) ? "_" + each + "_" : Character.toString(each))
                .collect(Collectors.joining());
    }

    String claim(String wish) {
        String stem = FOREIGN.collapseFrom(wish, '_');
        String name = stem;
        while (RESERVED.contains(name) || !taken.add(name)) {
            name = stem + "_" + tried.merge(stem, 1, Integer::sum);
        }
        return name;
    }
}
