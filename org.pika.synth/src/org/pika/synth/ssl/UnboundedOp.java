package org.pika.synth.ssl;

/** The infix operators that SSL has and Pika lacks, on unbounded integers, sets, intervals and formulas. */
public enum UnboundedOp implements BinaryOp {
    PLUS("+"),
    MINUS("-"),
    TIMES("*"),
    MODULO("%"),
    UNION("++"),
    DIFFERENCE("--"),
    IN("in"),
    IMPLIES("==>");

    private final String symbol;

    UnboundedOp(String symbol) {
        this.symbol = symbol;
    }

    @Override
    public String symbol() {
        return symbol;
    }

    @Override
    public boolean needsDivisor() {
        return this == MODULO;
    }
}
