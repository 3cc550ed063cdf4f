package org.pika.synth.ssl;

import java.util.List;
import java.util.Optional;

/** One conjunct of a symbolic heap. */
public sealed interface Heaplet {
    default Access access() {
        return Access.OWNED;
    }

    /** The same memory under another access. */
    default Heaplet with(Access other) {
        return this;
    }

    /** {@code (base + offset) :-> value}. */
    record Cell(Term base, int offset, Term value, Access access) implements Heaplet {
        /** A cell whose address may itself be {@code base + offset}. */
        public static Cell at(Term address, int offset, Term value, Access access) {
            if (address instanceof Term.Binary sum
                    && sum.op() == BinaryOp.PLUS
                    && sum.right() instanceof Term.Int more
                    && more.value() >= 0
                    && more.value() <= Integer.MAX_VALUE - offset) {
                return at(sum.left(), offset + (int) more.value(), value, access);
            }
            return new Cell(address, offset, value, access);
        }

        @Override
        public Heaplet with(Access other) {
            return new Cell(base, offset, value, other);
        }
    }

    /** {@code [base, size]}: the right to free these cells together. */
    record Block(Term base, int size, Optional<Shape> shape, Access access) implements Heaplet {
        @Override
        public Heaplet with(Access other) {
            return new Block(base, size, shape, other);
        }
    }

    /** {@code predicate(arguments)<size>}. */
    record Instance(String predicate, List<Term> arguments, Optional<Term> size, Access access) implements Heaplet {
        public Instance(String predicate, List<Term> arguments, Access access) {
            this(predicate, arguments, Optional.empty(), access);
        }

        public Instance sized(Optional<Term> other) {
            return new Instance(predicate, arguments, other, access);
        }

        /** The value that a layout holds: its last argument. */
        public Term value() {
            return arguments.isEmpty() ? Term.ANY : arguments.get(arguments.size() - 1);
        }

        @Override
        public Heaplet with(Access other) {
            return new Instance(predicate, arguments, size, other);
        }
    }

    /** {@code func callee(arguments)}: a call. A trailing {@code + k} is part of the last argument. */
    record Func(String callee, List<Term> arguments) implements Heaplet {}

    /** {@code temploc cell}: a cell for an intermediate result. */
    record Temp(String cell) implements Heaplet {}

    /** {@code fit u8(value) else trap(...)}: in a function predicate, a test of what is about to go to a narrow place. */
    record Fit(Width width, Term value, String cause, String location) implements Heaplet {}

    /** {@code free base}: in a function predicate, the point from which a consumed block has no use. */
    record Release(Term base) implements Heaplet {}

    /** {@code unshare x to y, t to u}: in a function predicate, the point from which a counted block is the procedure's alone. */
    record Unshare(List<Term> from, List<Term> to) implements Heaplet {}
}
