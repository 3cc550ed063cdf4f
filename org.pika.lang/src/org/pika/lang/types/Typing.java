package org.pika.lang.types;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.errors.Problem;
import org.pika.lang.pika.Signature;

/** The types of one file's expressions, patterns and equations, and what was wrong with them. */
public final class Typing {
    final Map<EObject, SourceType> types = new IdentityHashMap<>();
    final List<Problem> problems = new ArrayList<>();

    /** Each constructor with each wrong number of fields that has been reported: its declaration may be the mistake. */
    final Set<List<Object>> wrongArities = new HashSet<>();

    /** For a function with an equation that names fewer parameters than it has, how many they should all name. */
    final Map<Signature, Integer> usualArities = new IdentityHashMap<>();

    Typing() {}

    public SourceType of(EObject element) {
        return types.getOrDefault(element, SourceType.Basic.UNKNOWN).known();
    }

    public List<Problem> problems() {
        return List.copyOf(problems);
    }
}
