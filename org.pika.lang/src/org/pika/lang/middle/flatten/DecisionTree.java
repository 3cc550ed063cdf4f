package org.pika.lang.middle.flatten;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Function;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** A decision tree, whose leaves are equations. */
sealed interface DecisionTree {
    /** No equation matches. */
    record Fail() implements DecisionTree {}

    /** An equation's patterns match. If none of its guards holds, {@code otherwise} decides. */
    record Leaf(Function.Equation equation, Map<String, Value> bindings, DecisionTree otherwise)
            implements DecisionTree {}

    /** A comparison with a literal. */
    record Test(Value condition, DecisionTree yes, DecisionTree no) implements DecisionTree {}

    /** A choice by constructor. */
    record Switch(Value.Use subject, List<Case> cases, Optional<DecisionTree> otherwise) implements DecisionTree {}

    /** One constructor of a {@link Switch}. */
    record Case(Constructor constructor, List<Variable> fields, DecisionTree decision) {}
}
