package org.pika.synth.smt;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.pika.synth.text.SslPrinter;

/** A sorted term in the normal form that {@link Exprs} builds. A formula is a word that is 0 or 1. */
public final class Expr implements Comparable<Expr> {
    /** {@link #SUM} adds a constant to its arguments; {@link #UNION} of nothing is empty, and of intervals a hull. */
    public enum Op {
        VARIABLE,
        HOLE,
        NUMBER,
        ANY,
        SUM,
        TIMES,
        REMAINDER,
        IF,
        NOT,
        AND,
        OR,
        EQUAL,
        AT_MOST,
        MEMBER,
        SUBSET,
        SINGLETON,
        RANGE,
        UNION,
        MEET,
        DIFFERENCE,
        LOWER,
        UPPER
    }

    private final Op op;
    private final Sort sort;
    private final long number;
    private final String name;
    private final Expr[] arguments;
    private final boolean hasHoles;
    private final int hash;

    Expr(Op op, Sort sort, long number, String name, Expr... arguments) {
        this.op = op;
        this.sort = sort;
        this.number = number;
        this.name = name;
        this.arguments = arguments;
        boolean holes = op == Op.HOLE;
        int code = (op.ordinal() * 31 + sort.ordinal()) * 8191 + Long.hashCode(number);
        for (Expr argument : arguments) {
            holes |= argument.hasHoles;
            code = Integer.rotateLeft(code * 0x9E3779B1, 13) + argument.hash;
        }
        this.hasHoles = holes;
        this.hash = code;
    }

    public Op op() {
        return op;
    }

    public boolean is(Op other) {
        return op == other;
    }

    public Sort sort() {
        return sort;
    }

    /** A literal's value, or a sum's constant. */
    public long number() {
        return number;
    }

    /** The place of a variable in a row of values, or of a hole in a row of bindings. */
    public int index() {
        return (int) number;
    }

    public String name() {
        return name;
    }

    public int arity() {
        return arguments.length;
    }

    public Expr argument(int index) {
        return arguments[index];
    }

    public List<Expr> arguments() {
        return List.of(arguments);
    }

    /** Whether a part is still to be chosen. */
    public boolean hasHoles() {
        return hasHoles;
    }

    /** Whether this or any part passes the test. */
    public boolean has(Predicate<Expr> test) {
        if (test.test(this)) {
            return true;
        }
        for (Expr argument : arguments) {
            if (argument.has(test)) {
                return true;
            }
        }
        return false;
    }

    public boolean contains(Expr part) {
        return has(part::equals);
    }

    /** Visits this and every part. */
    public void visit(Consumer<Expr> action) {
        action.accept(this);
        for (Expr argument : arguments) {
            argument.visit(action);
        }
    }

    /** Replaces variables. */
    public Expr substitute(UnaryOperator<Expr> replacement) {
        return op == Op.VARIABLE ? replacement.apply(this) : rebuilt(replacement, false);
    }

    /** Replaces holes. */
    public Expr fill(UnaryOperator<Expr> replacement) {
        if (!hasHoles) {
            return this;
        }
        return op == Op.HOLE ? replacement.apply(this) : rebuilt(replacement, true);
    }

    private Expr rebuilt(UnaryOperator<Expr> replacement, boolean holes) {
        Expr[] changed = arguments;
        for (int i = 0; i < arguments.length; i++) {
            Expr argument = holes ? arguments[i].fill(replacement) : arguments[i].substitute(replacement);
            if (argument != arguments[i]) {
                changed = changed == arguments ? arguments.clone() : changed;
                changed[i] = argument;
            }
        }
        return changed == arguments ? this : Exprs.like(this, changed);
    }

    @Override
    public int compareTo(Expr other) {
        if (op != other.op) {
            return op.compareTo(other.op);
        }
        if (number != other.number) {
            return Long.compare(number, other.number);
        }
        return sort != other.sort ? sort.compareTo(other.sort) : Arrays.compare(arguments, other.arguments);
    }

    @Override
    public boolean equals(Object object) {
        return this == object || object instanceof Expr other && hash == other.hash && compareTo(other) == 0;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return SslPrinter.term(ExprTerms.term(this));
    }
}
