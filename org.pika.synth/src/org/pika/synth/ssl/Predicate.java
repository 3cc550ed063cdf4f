package org.pika.synth.ssl;

import java.util.List;

/**
 * An inductive predicate: the disjunction of its clauses.
 *
 * @param storage how a layout's cells lie in C
 */
public record Predicate(
        Kind kind,
        String name,
        List<Parameter> parameters,
        List<Clause> clauses,
        Location location,
        Storage storage,
        Placement placement) {
    public Predicate(Kind kind, String name, List<Parameter> parameters, List<Clause> clauses, Location location) {
        this(kind, name, parameters, clauses, location, Storage.CELLS, Placement.WORDS);
    }

    /** What a predicate describes. */
    public enum Kind {
        /** {@code predicate}: a heap. */
        HEAP,
        /** {@code layout predicate}: a heap and, in the last parameter, the value that it holds. */
        LAYOUT,
        /** {@code extern layout predicate}: a layout whose C declarations come from an included header. */
        EXTERN_LAYOUT,
        /** {@code implicit layout predicate}: the layout of a type that has none. Each file that uses it has its own. */
        IMPLICIT_LAYOUT,
        /** {@code function predicate}: a relation on values, whose heaplets say how memory comes to hold them. */
        FUNCTION
    }

    public boolean isLayout() {
        return kind != Kind.HEAP && kind != Kind.FUNCTION;
    }

    public boolean isArray() {
        return storage == Storage.ARRAY;
    }

    /** Whether it is a layout whose blocks are counted. */
    public boolean isShared() {
        return storage.isShared();
    }
}
