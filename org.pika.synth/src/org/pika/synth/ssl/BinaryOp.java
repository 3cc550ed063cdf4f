package org.pika.synth.ssl;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** An infix operator of SSL. The constants are those that the logic reasons about; it looks into no other. */
public sealed interface BinaryOp permits Operator, UnboundedOp {
    BinaryOp PLUS = UnboundedOp.PLUS;
    BinaryOp MINUS = UnboundedOp.MINUS;
    BinaryOp TIMES = UnboundedOp.TIMES;
    BinaryOp MODULO = UnboundedOp.MODULO;
    BinaryOp UNION = UnboundedOp.UNION;
    BinaryOp DIFFERENCE = UnboundedOp.DIFFERENCE;
    BinaryOp IN = UnboundedOp.IN;
    BinaryOp IMPLIES = UnboundedOp.IMPLIES;
    BinaryOp EQUAL = Operator.EQUAL;
    BinaryOp NOT_EQUAL = Operator.NOT_EQUAL;
    BinaryOp LESS = Operator.LESS;
    BinaryOp AT_MOST = Operator.AT_MOST;
    BinaryOp GREATER = Operator.GREATER;
    BinaryOp AT_LEAST = Operator.AT_LEAST;
    BinaryOp AND = Operator.AND;
    BinaryOp OR = Operator.OR;

    static List<BinaryOp> all() {
        return Stream.<BinaryOp>concat(Stream.of(Operator.values()), Stream.of(UnboundedOp.values()))
                .toList();
    }

    /** Static, since a default method would make this interface and its enums initialise each other. */
    static <T> T match(BinaryOp op, Function<Operator, T> onWords, Function<UnboundedOp, T> unbounded) {
        return op instanceof Operator row ? onWords.apply(row) : unbounded.apply((UnboundedOp) op);
    }

    String symbol();

    /** Whether a program may compute it only where the right operand is not zero. */
    boolean needsDivisor();
}
