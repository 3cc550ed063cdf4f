package org.pika.lang.middle.flatten;

import java.util.List;
import java.util.Map;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Origin;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.lang.middle.flat.VariableUses;

/** Makes routines of the pieces of one function that would otherwise be repeated, or need branches to join. */
final class Parts {
    private final String function;
    private final Origin origin;
    private final Map<String, Routine> routines;
    private int count;

    Parts(String function, Origin origin, Map<String, Routine> routines) {
        this.function = function;
        this.origin = origin;
        this.routines = routines;
    }

    /** A call that stands for the body, which becomes a routine over its free variables. */
    Operation.Call lift(Body body, Type result, Position position) {
        return lift(VariableUses.free(body), body, result, position);
    }

    /** The same, with these uses of its free variables as the call's operands. */
    Operation.Call lift(List<Value> free, Body body, Type result, Position position) {
        List<Variable> parameters =
                free.stream().map(use -> ((Value.Use) use).variable()).toList();
        count++;
        Routine part = new Routine(function + "/part" + count, origin.part(), parameters, new Form.Plain(result), body);
        routines.put(part.name(), part);
        return new Operation.Call(part.name(), free, part.plainForms(), position);
    }
}
