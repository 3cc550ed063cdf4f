package org.pika.lang.errors;

import static org.pika.lang.errors.Wording.quote;

import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.synth.representation.Extent;
import org.pika.synth.ssl.Range;

/** A number, or a part of a block, that does not fit the bytes that it is given. */
public sealed interface WidthProblem extends Problem {
    /** A literal in a narrow place. */
    record DoesNotFit(Position position, long value, NarrowPlace place) implements WidthProblem {
        @Override
        public Diagnostic diagnostic() {
            Range range = place.width().range();
            return error(quote(Long.toString(value)) + " " + place.cause())
                    .withAdvice(quote(place.width().inPika()) + " holds " + range.low() + " to " + range.high());
        }
    }

    /** Two things that share a byte. */
    record BytesOverlap(
            Position position, String first, Extent firstBytes, String second, Extent secondBytes, String free)
            implements WidthProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(second) + ", in " + bytes(secondBytes) + ", overlaps " + quote(first) + ", in "
                            + bytes(firstBytes))
                    .withAdvice("move it, say to " + quote(free) + ", or give one a width, as in `: U8`");
        }
    }

    /** An offset that is no multiple of its width. */
    record Misaligned(Position position, String content, Extent extent, String free) implements WidthProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(content) + ", in " + bytes(extent) + ", is misaligned: its offset must be a multiple of "
                            + extent.width())
                    .withAdvice("move it, say to " + quote(free) + ", or give it a width, as in `: U8`");
        }
    }

    /** What follows the colon of a cell is no width, or none for that content. */
    record InvalidWidth(Position position, String content, String width, String reason) implements WidthProblem {
        @Override
        public Diagnostic diagnostic() {
            return error(quote(content) + " cannot have the width " + quote(width) + ": " + reason)
                    .withAdvice(
                            "a tag, an `Int`, a `Bool` or an enumeration can be `I8`, `I16`, `I32`, `U8`, `U16` or `U32`");
        }
    }

    private static String bytes(Extent extent) {
        return extent.width() == 1
                ? "byte " + extent.offset()
                : "bytes " + extent.offset() + " to " + (extent.end() - 1);
    }
}
