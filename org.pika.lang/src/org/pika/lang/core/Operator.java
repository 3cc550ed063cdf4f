package org.pika.lang.core;

import org.pika.synth.ssl.BinaryOp;

/** The binary operators. Unary minus is a subtraction from zero. */
public enum Operator {
    ADD(BinaryOp.WRAPPING_PLUS),
    SUBTRACT(BinaryOp.WRAPPING_MINUS),
    MULTIPLY(BinaryOp.WRAPPING_TIMES),
    DIVIDE(BinaryOp.WRAPPING_DIVIDE),
    REMAINDER(BinaryOp.WRAPPING_REMAINDER),
    EQUAL(BinaryOp.EQUAL),
    NOT_EQUAL(BinaryOp.NOT_EQUAL),
    LESS(BinaryOp.LESS),
    AT_MOST(BinaryOp.AT_MOST),
    GREATER(BinaryOp.GREATER),
    AT_LEAST(BinaryOp.AT_LEAST),
    AND(BinaryOp.AND),
    OR(BinaryOp.OR);

    private final BinaryOp inSsl;

    Operator(BinaryOp inSsl) {
        this.inSsl = inSsl;
    }

    public BinaryOp inSsl() {
        return inSsl;
    }

    public Type.Scalar resultType() {
        return compareTo(REMAINDER) <= 0 ? Type.Scalar.INT : Type.Scalar.BOOL;
    }
}
