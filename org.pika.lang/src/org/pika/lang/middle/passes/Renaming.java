package org.pika.lang.middle.passes;

import java.util.List;
import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;

/** What the variables of a body have become, while it is rewritten. */
record Renaming(PMap<Variable, Value> values) {
    static final Renaming NONE = new Renaming(HashTreePMap.empty());

    Renaming with(Variable variable, Value value) {
        return new Renaming(values.plus(variable, value));
    }

    Renaming with(Variable variable, Variable other) {
        return with(variable, new Value.Use(other, null));
    }

    Renaming with(List<Variable> variables, List<Variable> others) {
        Renaming renaming = this;
        for (int i = 0; i < variables.size(); i++) {
            renaming = renaming.with(variables.get(i), others.get(i));
        }
        return renaming;
    }

    /** Each mention keeps its place in the source. */
    Value apply(Value value) {
        return value.replace(use -> values.getOrDefault(use.variable(), use).at(use.position()));
    }

    Value.Use apply(Value.Use data) {
        return (Value.Use) apply((Value) data);
    }

    Body apply(Body.Trap trap) {
        return new Body.Trap(trap.cause(), trap.position(), trap.culprit().map(this::apply));
    }

    Operation apply(Operation operation) {
        return operation.with(operation.operands().stream().map(this::apply).toList());
    }
}
