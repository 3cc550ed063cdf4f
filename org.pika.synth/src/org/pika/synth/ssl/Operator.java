package org.pika.synth.ssl;

import static org.pika.synth.ssl.Floats.bits;
import static org.pika.synth.ssl.Floats.number;
import static org.pika.synth.ssl.ScalarKind.BOOL;
import static org.pika.synth.ssl.ScalarKind.FLOAT;
import static org.pika.synth.ssl.ScalarKind.INT;

import java.util.Optional;
import java.util.function.LongBinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The table of Pika's binary operators, which every stage asks. The minus of an {@code Int} is a subtraction from zero. */
public enum Operator implements BinaryOp {
    ADD(Family.SUM, INT, new Spelling("+", "+%", "PIKA_ADD", "+"), (a, b) -> a + b),
    SUBTRACT(Family.SUM, INT, new Spelling("-", "-%", "PIKA_SUB", "-"), (a, b) -> a - b),
    MULTIPLY(Family.PRODUCT, INT, new Spelling("*", "*%", "PIKA_MUL", "*"), (a, b) -> a * b),
    DIVIDE(Family.QUOTIENT, INT, new Spelling("/", "/%", "pika_div", "/"), (a, b) -> a / b),
    REMAINDER(Family.QUOTIENT, INT, new Spelling("%", "%%", "pika_rem", "REM"), (a, b) -> a % b),
    BIT_AND(Family.PRODUCT, INT, new Spelling(".&.", ".&.", "pika_and", "BIT_AND"), (a, b) -> a & b),
    BIT_OR(Family.SUM, INT, new Spelling(".|.", ".|.", "pika_or", "BIT_OR"), (a, b) -> a | b),
    BIT_XOR(Family.SUM, INT, new Spelling(".^.", ".^.", "pika_xor", "BIT_XOR"), (a, b) -> a ^ b),
    SHIFT_LEFT(Family.PRODUCT, INT, new Spelling("<<", "<<%", "pika_shl", "SHL"), (a, b) -> a << b),
    SHIFT_RIGHT(Family.PRODUCT, INT, new Spelling(">>", ">>%", "pika_sar", "SAR"), (a, b) -> a >> b),
    SHIFT_UNSIGNED(Family.PRODUCT, INT, new Spelling(">>>", ">>>%", "pika_shr", "SHR"), (a, b) -> a >>> b),
    EQUAL(Family.EQUALITY, INT, new Spelling("=="), (a, b) -> a == b ? 1 : 0),
    NOT_EQUAL(Family.EQUALITY, INT, new Spelling("!="), (a, b) -> a != b ? 1 : 0),
    LESS(Family.ORDER, INT, new Spelling("<"), (a, b) -> a < b ? 1 : 0),
    AT_MOST(Family.ORDER, INT, new Spelling("<="), (a, b) -> a <= b ? 1 : 0),
    GREATER(Family.ORDER, INT, new Spelling(">"), (a, b) -> a > b ? 1 : 0),
    AT_LEAST(Family.ORDER, INT, new Spelling(">="), (a, b) -> a >= b ? 1 : 0),
    AND(Family.CONNECTIVE, BOOL, new Spelling("&&"), (a, b) -> a & b),
    OR(Family.CONNECTIVE, BOOL, new Spelling("||"), (a, b) -> a | b),
    FLOAT_ADD(Family.SUM, FLOAT, Spelling.ofFloats("+", "FADD"), (a, b) -> bits(number(a) + number(b))),
    FLOAT_SUBTRACT(Family.SUM, FLOAT, Spelling.ofFloats("-", "FSUB"), (a, b) -> bits(number(a) - number(b))),
    FLOAT_MULTIPLY(Family.PRODUCT, FLOAT, Spelling.ofFloats("*", "FMUL"), (a, b) -> bits(number(a) * number(b))),
    FLOAT_DIVIDE(Family.PRODUCT, FLOAT, Spelling.ofFloats("/", "FDIV"), (a, b) -> bits(number(a) / number(b))),
    FLOAT_EQUAL(Family.EQUALITY, FLOAT, Spelling.ofFloats("==", "FEQ"), (a, b) -> number(a) == number(b) ? 1 : 0),
    FLOAT_NOT_EQUAL(Family.EQUALITY, FLOAT, Spelling.ofFloats("!=", "FNE"), (a, b) -> number(a) != number(b) ? 1 : 0),
    FLOAT_LESS(Family.ORDER, FLOAT, Spelling.ofFloats("<", "FLT"), (a, b) -> number(a) < number(b) ? 1 : 0),
    FLOAT_AT_MOST(Family.ORDER, FLOAT, Spelling.ofFloats("<=", "FLE"), (a, b) -> number(a) <= number(b) ? 1 : 0),
    FLOAT_GREATER(Family.ORDER, FLOAT, Spelling.ofFloats(">", "FGT"), (a, b) -> number(a) > number(b) ? 1 : 0),
    FLOAT_AT_LEAST(Family.ORDER, FLOAT, Spelling.ofFloats(">=", "FGE"), (a, b) -> number(a) >= number(b) ? 1 : 0);

    /** How an operator binds, loosest first, and what it asks of its operands. */
    public enum Family {
        /** Skips its right operand where the left one decides. */
        CONNECTIVE,
        /** Takes two operands of any one scalar that is compared as a word. */
        EQUALITY,
        /** Binds as an equality does. */
        ORDER,
        SUM,
        PRODUCT,
        /** Binds as a product does, and needs a right operand that is not zero. */
        QUOTIENT
    }

    /** In C it is an infix operator or the name of a helper, and in Coq an infix notation. */
    public record Spelling(String pika, String ssl, String c, String coq) {
        Spelling(String everywhere) {
            this(everywhere, everywhere, everywhere, everywhere);
        }

        static Spelling ofFloats(String symbol, String coq) {
            return new Spelling(symbol, symbol + ".", symbol, coq);
        }
    }

    private final Family family;
    private final ScalarKind operand;
    private final Spelling spelling;
    private final LongBinaryOperator meaning;

    Operator(Family family, ScalarKind operand, Spelling spelling, LongBinaryOperator meaning) {
        this.family = family;
        this.operand = operand;
        this.spelling = spelling;
        this.meaning = meaning;
    }

    /** The first row that Pika spells so. */
    public static Optional<Operator> inPika(String symbol) {
        return Stream.of(values())
                .filter(row -> row.spellings().anyMatch(symbol::equals))
                .findFirst();
    }

    /** The row that Pika spells as this one, for operands of this kind. Other scalars are compared as words. */
    public Optional<Operator> on(ScalarKind kind) {
        if (kind == operand) {
            return Optional.of(this);
        }
        return Stream.of(values())
                .filter(row -> row.spelling.pika.equals(spelling.pika)
                        && (row.operand == kind || kind == BOOL && row.operand == INT && row.family == Family.EQUALITY))
                .findFirst();
    }

    /** How Pika spells the rows that are wanted. */
    public static String[] spellings(Predicate<Operator> wanted) {
        return Stream.of(values())
                .filter(wanted)
                .flatMap(Operator::spellings)
                .distinct()
                .toArray(String[]::new);
    }

    private Stream<String> spellings() {
        return this == NOT_EQUAL ? Stream.of(spelling.pika, "/=") : Stream.of(spelling.pika);
    }

    public Family family() {
        return family;
    }

    public Spelling spelling() {
        return spelling;
    }

    @Override
    public String symbol() {
        return spelling.ssl;
    }

    public ScalarKind operand() {
        return operand;
    }

    public ScalarKind result() {
        return isComparison() ? BOOL : operand;
    }

    public boolean isComparison() {
        return family == Family.EQUALITY || family == Family.ORDER;
    }

    public boolean isConnective() {
        return family == Family.CONNECTIVE;
    }

    @Override
    public boolean needsDivisor() {
        return family == Family.QUOTIENT;
    }

    /** The meaning, on the words that hold the operands. */
    public long apply(long left, long right) {
        return meaning.applyAsLong(left, right);
    }
}
