package org.pika.lang.run.machine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Function;
import org.pika.lang.core.Program;

/** Answers the machine's calls of functions that are supplied in C. */
@FunctionalInterface
public interface StandIns {
    StandIns NONE = (function, arguments) -> Optional.empty();

    /** The result, or nothing if this function has no stand-in. */
    Optional<MachineValue> call(Function function, List<MachineValue> arguments);

    /** Stand-ins written in Pika, by function name. They cannot call functions that are supplied in C. */
    static StandIns of(Program program, Map<String, Expr> definitions, EvaluationLimits limits) {
        Machine machine = new Machine(program, limits, NONE);
        return (function, arguments) ->
                Optional.ofNullable(definitions.get(function.name())).map(body -> machine.apply(body, arguments));
    }

    default StandIns orElse(StandIns others) {
        return (function, arguments) -> call(function, arguments).or(() -> others.call(function, arguments));
    }
}
