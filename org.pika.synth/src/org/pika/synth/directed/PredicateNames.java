package org.pika.synth.directed;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.pika.synth.ssl.Assertion;
import org.pika.synth.ssl.Specification;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.Terms;

/** The names in one function predicate, and the convention that ties {@code t}, {@code #t} and {@code @t}. */
final class PredicateNames {
    private final Map<String, Integer> mentions = new HashMap<>();
    private final Map<String, Integer> nextSuffix = new HashMap<>();
    private final Set<String> results;

    PredicateNames(Assertion unfolded, Specification specification) {
        for (Term term : Terms.parts(unfolded)) {
            Terms.forEachVariable(term, name -> mentions.merge(plain(name), 1, Integer::sum));
        }
        Terms.variables(specification.pre()).forEach(name -> mentions.merge(plain(name), 1, Integer::sum));
        specification.parameters().forEach(parameter -> mentions.merge(parameter.name(), 1, Integer::sum));
        results = Terms.variables(specification.post());
    }

    static String plain(String name) {
        return name.startsWith("#") || name.startsWith("@") ? name.substring(1) : name;
    }

    /** The pointer at which a value lies. A scalar is its own. */
    static String pointerTo(Term value) {
        return plain(value.variable().orElse(""));
    }

    /** Whether a field is mentioned outside the pattern that binds it. */
    boolean isUsed(String field) {
        return mentions.getOrDefault(field, 0) > 1;
    }

    /** Whether the specification's postcondition speaks of the variable. */
    boolean isResult(String name) {
        return results.contains(name);
    }

    String fresh(String stem) {
        String name;
        do {
            name = stem + nextSuffix.merge(stem, 1, Integer::sum);
        } while (mentions.containsKey(plain(name)));
        mentions.put(plain(name), 0);
        return name;
    }
}
