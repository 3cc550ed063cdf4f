package org.pika.synth.smt;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.pika.synth.text.SslPrinter;

/** A sorted term in the normal form that {@link PureExprs} builds. A formula is a word that is 0 or 1. */
public final class PureExpr implements Comparable<PureExpr> {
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
    private final PureExpr[] arguments;
    private final boolean hasHoles;
    private final int hash;

    PureExpr(Op op, Sort sort, long number, String name, PureExpr... arguments) {
        this.op = op;
        this.sort = sort;
        this.number = number;
        this.name = name;
        this.arguments = arguments;
        boolean holes = op == Op.HOLE;
        int code = (op.ordinal() * 31 + sort.ordinal()) * 8191 + Long.hashCode(number);
        for (PureExpr argument : arguments) {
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

    public PureExpr argument(int index) {
        return arguments[index];
    }

    public List<PureExpr> arguments() {
        return List.of(arguments);
    }

    /** Whether a part is still to be chosen. */
    public boolean hasHoles() {
        return hasHoles;
    }

    /** Whether this or any part passes the test. */
    public boolean has(Predicate<PureExpr> test) {
        if (test.test(this)) {
            return true;
        }
        for (PureExpr argument : arguments) {
            if (argument.has(test)) {
                return true;
            }
        }
        return false;
    }

    public boolean contains(PureExpr part) {
        return has(part::equals);
    }

    /** Visits this and every part. */
    public void visit(Consumer<PureExpr> action) {
        action.accept(this);
        for (PureExpr argument : arguments) {
            argument.visit(action);
        }
    }

    /** Replaces variables. */
    public PureExpr substitute(UnaryOperator<PureExpr> replacement) {
        return op == Op.VARIABLE ? replacement.apply(this) : rebuilt(replacement, false);
    }

    /** Replaces holes. */
    public PureExpr fill(UnaryOperator<PureExpr> replacement) {
        if (!hasHoles) {
            return this;
        }
        return op == Op.HOLE ? replacement.apply(this) : rebuilt(replacement, true);
    }

    private PureExpr rebuilt(UnaryOperator<PureExpr> replacement, boolean holes) {
        PureExpr[] changed = arguments;
        for (int i = 0; i < arguments.length; i++) {
            PureExpr argument = holes ? arguments[i].fill(replacement) : arguments[i].substitute(replacement);
            if (argument != arguments[i]) {
                changed = changed == arguments ? arguments.clone() : changed;
                changed[i] = argument;
            }
        }
        return changed == arguments ? this : PureExprs.like(this, changed);
    }

    @Override
    public int compareTo(PureExpr other) {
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
        return this == object || object instanceof PureExpr other && hash == other.hash && compareTo(other) == 0;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return SslPrinter.term(PureToTerm.term(this));
    }
}
