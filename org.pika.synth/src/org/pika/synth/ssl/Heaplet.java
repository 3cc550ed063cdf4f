package org.pika.synth.ssl;

import java.util.List;
import java.util.Optional;

/** One conjunct of a symbolic heap. */
public sealed interface Heaplet {
    /** {@code (base + offset) :-> value}. */
    record Cell(Term base, int offset, Term value, Access access) implements Heaplet {}

    /** {@code [base, size]}: the right to free these cells together. */
    record Block(Term base, int size, Optional<Shape> shape, Access access) implements Heaplet {}

    /** {@code predicate(arguments)<size>}. */
    record Instance(String predicate, List<Term> arguments, Optional<Term> size, Access access) implements Heaplet {}

    /** {@code func callee(arguments)}: a call. A trailing {@code + k} is part of the last argument. */
    record Func(String callee, List<Term> arguments) implements Heaplet {}

    /** {@code temploc cell}: a cell for an intermediate result. */
    record Temp(String cell) implements Heaplet {}

    /** {@code free base}: in a function predicate, the point from which a consumed block has no use. */
    record Release(Term base) implements Heaplet {}
}
