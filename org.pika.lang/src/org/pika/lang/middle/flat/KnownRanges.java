package org.pika.lang.middle.flat;

import java.util.stream.Stream;
import org.pcollections.HashTreePMap;
import org.pcollections.HashTreePSet;
import org.pcollections.PMap;
import org.pcollections.PSet;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Range;
import org.pika.synth.ssl.UnaryOp;
import org.pika.synth.ssl.Width;

/** Where the integers on one path are known to lie. It must know no more than the checker in Coq, which does not combine two ranges. */
public record KnownRanges(PMap<Value, PSet<Range>> ranges) {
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
        return !width.isNarrow() || of(value).stream().anyMatch(range -> range.isWithin(width.range()));
    }

    private PSet<Range> of(Value value) {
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
        return ranges.getOrDefault(value, HashTreePSet.empty()).plus(plain);
    }

    public KnownRanges with(Value value, Width width) {
        return width.isNarrow() ? new KnownRanges(ranges.plus(value, of(value).plus(width.range()))) : this;
    }

    /** With a name for a value. */
    public KnownRanges naming(Value name, Value value) {
        return new KnownRanges(ranges.plus(name, of(value)));
    }

    /** With what a {@link #test} shows, if the condition is one. */
    public KnownRanges after(Value condition, boolean outcome) {
        if (condition instanceof Value.Unary not && not.operator() == UnaryOp.NOT) {
            return after(not.operand(), !outcome);
        }
        return outcome && condition instanceof Value.Binary both && both.left() instanceof Value.Binary lower
                ? Stream.of(Width.values())
                        .filter(width -> test(lower.right(), width).equals(condition))
                        .findFirst()
                        .map(width -> with(lower.right(), width))
                        .orElse(this)
                : this;
    }
}
