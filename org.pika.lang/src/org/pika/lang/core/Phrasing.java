package org.pika.lang.core;

import java.util.List;
import java.util.Map;
import org.pika.synth.ssl.Operator;

/** What a function is, whatever its type variables stand for. A certificate states that, and checks each instance against it. */
public sealed interface Phrasing {
    /**
     * A function of the source. The keys are expressions of one instance, by identity.
     *
     * @param function unique in the {@link Program}, and the same for all instances
     * @param results in a generic function, the type of each expression, or of its result if it is a function
     */
    record Declared(String function, Map<Expr, Use> uses, Map<Expr, GenericType> results) implements Phrasing {
        public Declared(String function) {
            this(function, Map.of(), Map.of());
        }
    }

    /** A function that the compiler derives for a type. */
    record Derived(Comparer comparer, Type.Data type) implements Phrasing {}

    /** The functions that a type may get. */
    enum Comparer {
        /** Whether two values are the same. */
        EQUAL,
        /** Below, at or above zero as the first is less, the same or neither. */
        COMPARE,
        /** The number of a value's constructor. */
        RANK,
        /** As {@link #EQUAL}, for arrays of one size, from an index on. */
        EQUAL_FROM,
        /** As {@link #COMPARE}, for arrays, from an index on. */
        COMPARE_FROM
    }

    /** What stands in the source where the expression depends on types. */
    sealed interface Use {}

    /** The name of a generic function. */
    record Instance(String function, List<GenericType> arguments) implements Use {}

    /** A comparison of two values of this type. */
    record Comparison(Operator operator, GenericType type, Expr left, Expr right) implements Use {}

    /** The body of the primitive {@code update}. */
    record Update(GenericType item) implements Use {}
}
