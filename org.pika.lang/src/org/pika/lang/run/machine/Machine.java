package org.pika.lang.run.machine;

import java.util.List;
import java.util.function.Consumer;
import org.pika.lang.core.Constructor;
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
        return run(function, arguments, constructor -> {});
    }

    /** Calls an export as C does: with the arguments and the result in its layouts. */
    public MachineValue call(Export export, List<MachineValue> arguments) {
        return call(export, arguments, constructor -> {});
    }

    /** The same, and tells the observer of each constructor that is evaluated, or that a pattern finds. */
    public MachineValue call(Export export, List<MachineValue> arguments, Consumer<Constructor> observer) {
        Form form =
                export.parameters().isEmpty() ? export.result() : new Form.Arrow(export.parameters(), export.result());
        Expr function = new Expr.Global(export.function(), form.type(), export.position());
        return run(new Expr.Lower(form, function, export.position()), arguments, observer);
    }

    private MachineValue run(Expr function, List<MachineValue> arguments, Consumer<Constructor> observer) {
        Position position = function.position();
        try {
            return new Evaluation(this, position, observer).run(function, arguments);
        } catch (OutOfMemoryError exhausted) {
            // The evaluation is unreachable here, so its memory is free again.
            throw new MachineException(MachineException.Reason.OUT_OF_MEMORY, position, "out of memory");
        }
    }
}
