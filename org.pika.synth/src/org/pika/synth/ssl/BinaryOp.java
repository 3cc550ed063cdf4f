package org.pika.synth.ssl;

/** The infix operators. The plain ones are overloaded on unbounded integers, sets and intervals. */
public enum BinaryOp {
    PLUS("+"),
    MINUS("-"),
    TIMES("*"),
    MODULO("%"),
    UNION("++"),
    DIFFERENCE("--"),
    IN("in"),
    WRAPPING_PLUS("+%"),
    WRAPPING_MINUS("-%"),
    WRAPPING_TIMES("*%"),
    WRAPPING_DIVIDE("/%"),
    WRAPPING_REMAINDER("%%"),
    EQUAL("=="),
    NOT_EQUAL("!="),
    LESS("<"),
    AT_MOST("<="),
    GREATER(">"),
    AT_LEAST(">="),
    AND("&&"),
    OR("||"),
    IMPLIES("==>");

    private final String symbol;

    BinaryOp(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }
}
