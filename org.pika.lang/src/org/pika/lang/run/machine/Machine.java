package org.pika.lang.run.machine;

import java.util.List;
import java.util.function.Consumer;
import org.pika.lang.core.Export;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Program;

/**
 * The abstract machine of Young, Yang, Sergey and Potanin, for the whole language. As in their paper, a constructor
 * value enters the heap where a layout is stated, and a pattern reads it back from the cells.
 *
 * <p>Each evaluation gives a value or throws {@link MachineException}. A machine keeps no state between them.
 */
public record Machine(Program program, EvaluationLimits limits, StandIns standIns) {
    public MachineValue evaluate(Expr expression) {
        return apply(expression, List.of());
    }

    MachineValue apply(Expr function, List<MachineValue> arguments) {
        return run(function.position(), evaluation -> evaluation.call(function, arguments));
    }

    /** Calls an export as C does: with the arguments and the result in its layouts. */
    public MachineValue call(Export export, List<MachineValue> arguments) {
        Form form =
                export.parameters().isEmpty() ? export.result() : new Form.Arrow(export.parameters(), export.result());
        Expr function = new Expr.Global(export.function(), form.type(), export.position());
        return apply(new Expr.Lower(form, function, export.position()), arguments);
    }

    private MachineValue run(Position position, Consumer<Evaluation> start) {
        try {
            return new Evaluation(this, position).run(start);
        } catch (OutOfMemoryError exhausted) {
            // The evaluation is unreachable here, so its memory is free again.
            throw new MachineException(MachineException.Reason.OUT_OF_MEMORY, position, "out of memory");
        }
    }
}
