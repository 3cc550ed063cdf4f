package org.pika.lang.middle.flat;

import java.util.List;
import java.util.function.Function;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;

/** What a {@link Body.Let} gives a name to. */
public sealed interface Operation {
    List<Value> operands();

    Operation with(List<Value> others);

    /** Scalar arithmetic. */
    record Compute(Value value) implements Operation {
        @Override
        public List<Value> operands() {
            return List.of(value);
        }

        @Override
        public Operation with(List<Value> others) {
            return new Compute(others.get(0));
        }
    }

    /** A constructor and its fields. */
    record Construct(Constructor constructor, List<Value> operands, Position position) implements Operation {
        @Override
        public Operation with(List<Value> others) {
            return new Construct(constructor, others, position);
        }
    }

    /** A call of a routine or of a foreign function, with the forms that the source states for it. */
    record Call(String callee, List<Value> operands, Form.Arrow stated, Position position) implements Operation {
        @Override
        public Operation with(List<Value> others) {
            return new Call(callee, others, stated, position);
        }
    }

    /** The same value in the layout of the variable that names it. */
    record Convert(Value.Use source) implements Operation {
        @Override
        public List<Value> operands() {
            return List.of(source);
        }

        @Override
        public Operation with(List<Value> others) {
            return new Convert((Value.Use) others.get(0));
        }
    }

    default <T> T match(
            Function<Compute, T> compute,
            Function<Construct, T> construct,
            Function<Call, T> call,
            Function<Convert, T> convert) {
        if (this instanceof Compute it) {
            return compute.apply(it);
        } else if (this instanceof Construct it) {
            return construct.apply(it);
        } else if (this instanceof Call it) {
            return call.apply(it);
        }
        return convert.apply((Convert) this);
    }
}
