package org.pika.synth.c.tree;

import java.util.Arrays;
import java.util.Optional;

/** The C operators that generated code uses, with C's precedences: a higher one binds more tightly. */
public enum COperator {
    INDEX("[]", 9),
    NOT("!", 8),
    NEGATE("-", 8),
    DEREFERENCE("*", 8),
    ADDRESS("&", 8),
    SIZE_OF("sizeof ", 8),
    CAST("()", 8),
    COMPOUND_LITERAL("(){}", 9),
    TIMES("*", 7),
    DIVIDE("/", 7),
    REMAINDER("%", 7),
    PLUS("+", 6),
    MINUS("-", 6),
    LESS("<", 5),
    AT_MOST("<=", 5),
    GREATER(">", 5),
    AT_LEAST(">=", 5),
    EQUAL("==", 5),
    NOT_EQUAL("!=", 5),
    AND("&&", 3),
    OR("||", 3),
    CONDITIONAL("?:", 1);

    private final String symbol;
    private final int precedence;

    COperator(String symbol, int precedence) {
        this.symbol = symbol;
        this.precedence = precedence;
    }

    public static COperator infix(String symbol) {
        return Arrays.stream(values())
                .filter(each -> each.precedence < NOT.precedence && each.symbol.equals(symbol))
                .findFirst()
                .orElseThrow();
    }

    public String symbol() {
        return symbol;
    }

    /** Comparisons share a level, as do the connectives, so that mixing them gets the parentheses compilers ask for. */
    int precedence() {
        return precedence;
    }

    public boolean isComparison() {
        return opposite().isPresent();
    }

    /** The comparison that holds exactly when this one does not. */
    Optional<COperator> opposite() {
        return Optional.ofNullable(
                switch (this) {
                    case LESS -> AT_LEAST;
                    case AT_MOST -> GREATER;
                    case GREATER -> AT_MOST;
                    case AT_LEAST -> LESS;
                    case EQUAL -> NOT_EQUAL;
                    case NOT_EQUAL -> EQUAL;
                    default -> null;
                });
    }
}
