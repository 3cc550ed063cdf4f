package org.pika.lang.passes.flatten;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Function;
import org.pika.lang.flat.Value;
import org.pika.lang.flat.Variable;

/** A decision tree, whose leaves are equations. */
sealed interface Decision {
    /** No equation matches. */
    record Fail() implements Decision {}

    /** An equation's patterns match. If none of its guards holds, {@code otherwise} decides. */
    record Leaf(Function.Equation equation, Map<String, Value> bindings, Decision otherwise) implements Decision {}

    /** A comparison with a literal. */
    record Test(Value condition, Decision yes, Decision no) implements Decision {}

    /** A choice by constructor. */
    record Switch(Value.Use subject, List<Case> cases, Optional<Decision> otherwise) implements Decision {}

    /** One constructor of a {@link Switch}. */
    record Case(Constructor constructor, List<Variable> fields, Decision decision) {}
}
