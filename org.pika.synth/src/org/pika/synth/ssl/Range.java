package org.pika.synth.ssl;

/** The integers from {@code low} to {@code high}, both included. */
public record Range(long low, long high) {
    public static final Range ALL = new Range(Long.MIN_VALUE, Long.MAX_VALUE);

    public static Range of(long value) {
        return new Range(value, value);
    }

    /** Where {@code e op literal} lies, whatever {@code e} is. The checker in Coq knows the same cases. */
    public static Range of(BinaryOp op, long literal) {
        if (op == Operator.BIT_AND && literal >= 0) {
            return new Range(0, literal);
        }
        return op == Operator.REMAINDER && literal > 0 ? new Range(1 - literal, literal - 1) : ALL;
    }

    public boolean holds(long value) {
        return low <= value && value <= high;
    }

    public boolean isWithin(Range other) {
        return other.low <= low && high <= other.high;
    }

    public Range and(Range other) {
        return new Range(Math.max(low, other.low), Math.min(high, other.high));
    }

    /** The test that a value lies here. */
    public Term test(Term value) {
        return new Term.Binary(
                Operator.AND,
                new Term.Binary(Operator.AT_MOST, new Term.Int(low), value),
                new Term.Binary(Operator.AT_MOST, value, new Term.Int(high)));
    }
}
