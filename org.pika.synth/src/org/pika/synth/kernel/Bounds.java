package org.pika.synth.kernel;

import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.BinaryOp;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.Range;
import org.pika.synth.ssl.Term;
import org.pika.synth.ssl.UnaryOp;

/** What follows about the size of a word without a solver: that it lies in a range, or is no constructor's constant. */
record Bounds(Goal goal) {
    boolean imply(Term claim) {
        if (claim instanceof Term.Unary negation && negation.op() == UnaryOp.NOT) {
            return negation.operand() instanceof Term.Binary equation
                    && equation.op() == BinaryOp.EQUAL
                    && equation.right() instanceof Term.Int word
                    && Variant.Immediate.BESIDE_BLOCKS.holds(word.value())
                    && goal.heap().block(equation.left(), goal.facts()).isPresent();
        }
        if (!(claim instanceof Term.Binary binary)) {
            return false;
        }
        if (binary.op() == BinaryOp.AND) {
            return goal.proves(binary.left()) && goal.proves(binary.right());
        }
        // The ends of Range.ALL stand for no bound.
        return binary.op() == BinaryOp.AT_MOST
                && (binary.left() instanceof Term.Int low
                                && low.value() > Long.MIN_VALUE
                                && low.value() <= range(binary.right()).low()
                        || binary.right() instanceof Term.Int high
                                && high.value() < Long.MAX_VALUE
                                && range(binary.left()).high() <= high.value());
    }

    private Range range(Term term) {
        Facts facts = goal.facts();
        Term value = facts.resolve(term);
        Range range = plainRange(value);
        for (Term fact : facts.list()) {
            if (!(fact instanceof Term.Binary known)) {
                continue;
            }
            if (known.op() == BinaryOp.AT_MOST
                    && known.left() instanceof Term.Int low
                    && facts.same(known.right(), value)) {
                range = range.and(new Range(low.value(), Long.MAX_VALUE));
            } else if (known.op() == BinaryOp.AT_MOST
                    && known.right() instanceof Term.Int high
                    && facts.same(known.left(), value)) {
                range = range.and(new Range(Long.MIN_VALUE, high.value()));
            } else if (known.op() == BinaryOp.EQUAL
                    && value instanceof Term.Var
                    && known.right() instanceof Term.Binary
                    && facts.same(known.left(), value)) {
                range = range.and(range(known.right()));
            }
        }
        return range;
    }

    private static Range plainRange(Term value) {
        if (value instanceof Term.Binary binary && binary.right() instanceof Term.Int literal) {
            return Range.of(binary.op(), literal.value());
        }
        if (value instanceof Term.Binary binary
                && binary.op() == Operator.BIT_AND
                && binary.left() instanceof Term.Int mask) {
            return Range.of(binary.op(), mask.value());
        }
        return value instanceof Term.Int literal ? Range.of(literal.value()) : Range.ALL;
    }
}
