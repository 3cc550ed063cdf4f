package org.pika.synth.ssl;

import java.util.List;

/** An inductive predicate: the disjunction of its clauses. */
public record Predicate(Kind kind, String name, List<Parameter> parameters, List<Clause> clauses, Location location) {
    /** What a predicate describes. */
    public enum Kind {
        /** {@code predicate}: a heap. */
        HEAP,
        /** {@code layout predicate}: a heap and, in the last parameter, the value that it holds. */
        LAYOUT,
        /** {@code extern layout predicate}: a layout whose C declarations come from an included header. */
        EXTERN_LAYOUT,
        /** {@code function predicate}: a relation on values, whose heaplets say how memory comes to hold them. */
        FUNCTION
    }

    public boolean isLayout() {
        return kind == Kind.LAYOUT || kind == Kind.EXTERN_LAYOUT;
    }
}
