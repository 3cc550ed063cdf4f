package org.pika.lang.front.coverage;

import org.pika.synth.ssl.Operator;

/** A comparison, as the outcomes in which it holds: {@code <=} holds if its left side is less or equal. */
record Ordering(boolean less, boolean equal, boolean greater) {
    static final Ordering EQUAL = new Ordering(false, true, false);
    static final Ordering UNEQUAL = EQUAL.negated();

    static Ordering of(Operator comparison) {
        return new Ordering(comparison.apply(0, 1) != 0, comparison.apply(0, 0) != 0, comparison.apply(1, 0) != 0);
    }

    boolean holds(long left, long right) {
        return left < right ? less : left == right ? equal : greater;
    }

    Ordering negated() {
        return new Ordering(!less, !equal, !greater);
    }

    /** With its sides swapped. */
    Ordering mirrored() {
        return new Ordering(greater, equal, less);
    }
}
