package org.pika.lang.run.machine;

import org.pika.lang.core.Expr;
import org.pika.synth.ssl.Operator;
import org.pika.synth.ssl.UnaryOp;

/** The strict operators, with the meanings that their tables give them. */
final class Arithmetic {
    private Arithmetic() {}

    static MachineValue apply(Expr.Binary operation, MachineValue left, MachineValue right) {
        Operator operator = operation.operator();
        if (operator.needsDivisor() && MachineValues.word(right) == 0) {
            throw new MachineException(
                    MachineException.Reason.DIVISION_BY_ZERO, operation.position(), "division by zero");
        }
        return MachineValues.scalar(
                operator.result(), operator.apply(MachineValues.word(left), MachineValues.word(right)));
    }

    static MachineValue apply(UnaryOp.Row row, MachineValue operand) {
        return MachineValues.scalar(row.result(), row.meaning().applyAsLong(MachineValues.word(operand)));
    }
}
