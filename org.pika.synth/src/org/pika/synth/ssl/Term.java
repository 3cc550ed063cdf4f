package org.pika.synth.ssl;

import java.util.List;
import java.util.Optional;

/** A pure term or formula. */
public sealed interface Term {
    Term NULL = new Int(0);
    Term TRUE = new Bool(true);
    Term FALSE = new Bool(false);
    Term ANY = new Any();

    /** A variable. By convention {@code #t} is the value laid out at {@code t}, and {@code @t} its temporary cell. */
    record Var(String name) implements Term {
        // Written out, because a record's own go through method handles, and these two run most of all.
        @Override
        public boolean equals(Object other) {
            return other instanceof Var variable && name.equals(variable.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    /** An integer or an address. */
    record Int(long value) implements Term {}

    /** A Boolean literal. */
    record Bool(boolean value) implements Term {}

    /** {@code _}: the content of a cell, when nothing is known or asked of it. It equals nothing, not even itself. */
    record Any() implements Term {}

    /** A prefix operation. */
    record Unary(UnaryOp op, Term operand) implements Term {}

    /** An infix operation. */
    record Binary(BinaryOp op, Term left, Term right) implements Term {}

    /** {@code condition ? yes : no}. */
    record Conditional(Term condition, Term yes, Term no) implements Term {}

    /** {@code {a, b}}. */
    record SetOf(List<Term> elements) implements Term {}

    /** {@code []} with no bounds, {@code [v]} with one, {@code [a .. b]} with two. */
    record Interval(List<Term> bounds) implements Term {}

    /** A value of a data type: {@code Nil}, {@code Cons(h, #t)}. */
    record Construct(String constructor, List<Term> fields) implements Term {}

    /** {@code value is Constructor}. */
    record Is(Term value, String constructor) implements Term {}

    /** A function predicate as a fact about values. One that the file does not define is uninterpreted. */
    record Relation(String name, List<Term> arguments) implements Term {}

    /** Nested branches: one of the clauses holds. It is the last conjunct of its assertion. */
    record Cases(List<Clause> clauses) implements Term {}

    /** {@code trap("cause", "file:line")}: there is no result here, and the program may abort. A third argument is printed before the cause. */
    record Trap(String cause, String location, Optional<Term> culprit) implements Term {
        public Trap(String cause, String location) {
            this(cause, location, Optional.empty());
        }
    }

    static Term not(Term operand) {
        return new Unary(UnaryOp.NOT, operand);
    }

    static Term equal(Term left, Term right) {
        return new Binary(BinaryOp.EQUAL, left, right);
    }

    /** The address of a cell, as an argument. */
    static Term address(Term base, int offset) {
        return offset == 0 ? base : new Binary(BinaryOp.PLUS, base, new Int(offset));
    }

    /** The variable's name, if this term is one. */
    default Optional<String> variable() {
        return this instanceof Var variable ? Optional.of(variable.name()) : Optional.empty();
    }
}
