package org.pika.lang.machine;

import org.pika.lang.core.Expr;
import org.pika.synth.ssl.Operator;

/** The strict binary operators, with the meanings that their table gives them. */
final class Arithmetic {
    private Arithmetic() {}

    static Value apply(Expr.Binary operation, Value left, Value right) {
        Operator operator = operation.operator();
        if (operator.needsDivisor() && Values.word(right) == 0) {
            throw new MachineException(
                    MachineException.Reason.DIVISION_BY_ZERO, operation.position(), "division by zero");
        }
        return Values.scalar(operator.result(), operator.apply(Values.word(left), Values.word(right)));
    }
}
