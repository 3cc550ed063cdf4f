package org.pika.synth.ssl;

/** The prefix operators. */
public enum UnaryOp {
    NOT("not"),
    NEGATE("-"),
    LOWER("lower"),
    UPPER("upper");

    private final String symbol;

    UnaryOp(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }
}
