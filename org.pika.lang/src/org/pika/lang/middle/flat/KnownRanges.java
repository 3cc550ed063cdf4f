package org.pika.lang.middle.flat;

import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Range;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.ssl.Width;

/** Where the integers on one path are known to lie. It must know no more than the kernel and the checker in Coq do. */
public record KnownRanges(PMap<Value, Range> ranges) {
    public static final KnownRanges NONE = new KnownRanges(HashTreePMap.empty());

    /** The test that a value fits. */
    public static Value test(Value value, Width width) {
        return new Value.Binary(
                Operator.AND,
                new Value.Binary(Operator.AT_MOST, new Value.Int(width.range().low()), value),
                new Value.Binary(
                        Operator.AT_MOST, value, new Value.Int(width.range().high())));
    }

    public boolean fits(Value value, Width width) {
        return !width.isNarrow() || of(value).isWithin(width.range());
    }

    private Range of(Value value) {
        Range plain = Range.ALL;
        if (value instanceof Value.Int literal) {
            plain = Range.of(literal.value());
        } else if (value instanceof Value.Binary binary && binary.right() instanceof Value.Int literal) {
            plain = Range.of(binary.operator(), literal.value());
        } else if (value instanceof Value.Binary binary
                && binary.operator() == Operator.BIT_AND
                && binary.left() instanceof Value.Int mask) {
            plain = Range.of(binary.operator(), mask.value());
        }
        return ranges.isEmpty() ? plain : plain.and(ranges.getOrDefault(value, Range.ALL));
    }

    public KnownRanges with(Value value, Width width) {
        return with(value, width.range());
    }

    private KnownRanges with(Value value, Range range) {
        return range.equals(Range.ALL) ? this : new KnownRanges(ranges.plus(value, range.and(of(value))));
    }

    /** With a name for a value. */
    public KnownRanges naming(Value name, Value value) {
        return with(name, of(value));
    }

    /** With what a {@link #test} shows, if the condition is one. */
    public KnownRanges after(Value condition, boolean outcome) {
        if (condition instanceof Value.Unary not && not.operator() == UnaryOp.NOT) {
            return after(not.operand(), !outcome);
        }
        return outcome
                        && condition instanceof Value.Binary both
                        && both.operator() == Operator.AND
                        && both.left() instanceof Value.Binary lower
                        && lower.operator() == Operator.AT_MOST
                        && lower.left() instanceof Value.Int low
                        && both.right() instanceof Value.Binary upper
                        && upper.operator() == Operator.AT_MOST
                        && upper.right() instanceof Value.Int high
                        && lower.right().equals(upper.left())
                ? with(lower.right(), new Range(low.value(), high.value()))
                : this;
    }
}
