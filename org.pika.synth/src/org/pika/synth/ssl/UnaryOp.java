package org.pika.synth.ssl;

import static org.pika.synth.ssl.Floats.bits;
import static org.pika.synth.ssl.Floats.number;
import static org.pika.synth.ssl.ScalarKind.BOOL;
import static org.pika.synth.ssl.ScalarKind.FLOAT;
import static org.pika.synth.ssl.ScalarKind.INT;

import java.util.Optional;
import java.util.function.LongUnaryOperator;

/** The table of prefix operators. Those that a Pika program can compute have a {@link Row}. */
public enum UnaryOp {
    NOT("not", new Row(BOOL, BOOL, "!", "NOT", a -> a ^ 1)),
    NEGATE("-", null),
    LOWER("lower", null),
    UPPER("upper", null),
    FLOAT_NEGATE(".neg", new Row(FLOAT, FLOAT, "-", "FNEG", a -> bits(-number(a)))),
    MAGNITUDE(".abs", new Row(FLOAT, FLOAT, "pika_fabs", "FABS", a -> bits(Math.abs(number(a))))),
    SQUARE_ROOT(".sqrt", new Row(FLOAT, FLOAT, "pika_sqrt", "FSQRT", a -> bits(Math.sqrt(number(a))))),
    FLOOR(".floor", new Row(FLOAT, FLOAT, "pika_floor", "FFLOOR", a -> bits(Math.floor(number(a))))),
    FROM_INT(".float", new Row(INT, FLOAT, "pika_float", "FROM_INT", a -> bits(a))),
    /** Towards zero, and 0 where no {@code Int} holds that. */
    TRUNCATE(".int", new Row(FLOAT, INT, "pika_truncate", "TRUNCATE", a -> Floats.truncate(number(a)))),
    TO_BITS(".bits", new Row(FLOAT, INT, "pika_bits", "TO_BITS", a -> bits(number(a)))),
    /** On an integer literal, this is how every tree holds a {@code Float} literal. */
    FROM_BITS(".frombits", new Row(INT, FLOAT, "pika_from_bits", "FROM_BITS", a -> bits(number(a))));

    /** In C it is a prefix operator or the name of a helper, and in Coq a prefix notation. The meaning is on words. */
    public record Row(ScalarKind operand, ScalarKind result, String c, String coq, LongUnaryOperator meaning) {}

    private final String symbol;
    private final Row row;

    UnaryOp(String symbol, Row row) {
        this.symbol = symbol;
        this.row = row;
    }

    public String symbol() {
        return symbol;
    }

    public boolean isOnFloats() {
        return row != null && (row.operand == FLOAT || row.result == FLOAT);
    }

    /** Only hand-written specifications have the operators without one. */
    public Row row() {
        return Optional.ofNullable(row).orElseThrow(() -> new IllegalArgumentException("Pika has no " + symbol));
    }
}
