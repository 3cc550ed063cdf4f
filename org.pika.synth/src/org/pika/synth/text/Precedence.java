package org.pika.synth.text;

import org.pika.synth.ssl.BinaryOp;

/** SuSLik's levels of binding, loosest first. Each infix level associates to the left. */
enum Precedence {
    CONDITIONAL,
    LOGIC,
    RELATION,
    SUM,
    PRODUCT,
    PREFIX;

    static Precedence of(BinaryOp op) {
        return switch (op) {
            case AND, OR, IMPLIES -> LOGIC;
            case EQUAL, NOT_EQUAL, LESS, AT_MOST, GREATER, AT_LEAST, IN, MODULO -> RELATION;
            case PLUS, MINUS, UNION, DIFFERENCE, WRAPPING_PLUS, WRAPPING_MINUS -> SUM;
            case TIMES, WRAPPING_TIMES, WRAPPING_DIVIDE, WRAPPING_REMAINDER -> PRODUCT;
        };
    }

    Precedence tighter() {
        return switch (this) {
            case CONDITIONAL -> LOGIC;
            case LOGIC -> RELATION;
            case RELATION -> SUM;
            case SUM -> PRODUCT;
            case PRODUCT, PREFIX -> PREFIX;
        };
    }

    boolean isLooserThan(Precedence other) {
        return compareTo(other) < 0;
    }
}
