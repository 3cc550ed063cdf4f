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
        return BinaryOp.match(
                op,
                row -> switch (row.family()) {
                    case CONNECTIVE -> LOGIC;
                    case EQUALITY, ORDER -> RELATION;
                    case SUM -> SUM;
                    case PRODUCT, QUOTIENT -> PRODUCT;
                },
                unbounded -> switch (unbounded) {
                    case IMPLIES -> LOGIC;
                    case IN, MODULO -> RELATION;
                    case PLUS, MINUS, UNION, DIFFERENCE -> SUM;
                    case TIMES -> PRODUCT;
                });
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
