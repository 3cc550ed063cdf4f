package org.pika.lang.coverage;

/** A comparison, as the outcomes in which it holds: {@code <=} holds if its left side is less or equal. */
record Ordering(boolean less, boolean equal, boolean greater) {
    static final Ordering EQUAL = new Ordering(false, true, false);
    static final Ordering UNEQUAL = EQUAL.negated();

    static Ordering of(String symbol) {
        return symbol.equals("!=") || symbol.equals("/=")
                ? UNEQUAL
                : new Ordering(symbol.contains("<"), symbol.contains("="), symbol.contains(">"));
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
