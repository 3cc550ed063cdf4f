package org.pika.lang.core;

/** The binary operators. Unary minus is a subtraction from zero. */
public enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    EQUAL,
    NOT_EQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    AND,
    OR;

    public Type.Scalar resultType() {
        return compareTo(REMAINDER) <= 0 ? Type.Scalar.INT : Type.Scalar.BOOL;
    }
}
