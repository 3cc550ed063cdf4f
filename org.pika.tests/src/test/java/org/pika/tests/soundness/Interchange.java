package org.pika.tests.soundness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.lang.run.machine.StandIns;
import org.pika.tests.soundness.Evaluator.Node;

/** Carries values between the machine and the {@link Evaluator} or, with Booleans as words, the {@link SslModel}. */
record Interchange(Program program, boolean hasBooleans) {
    Object from(MachineValue value, Type type) {
        if (value instanceof MachineValue.Callback callback) {
            Type.Arrow arrow = (Type.Arrow) type;
            return Evaluator.curry(
                    callback.arity(),
                    arguments -> call(callback.body(), arguments, arrow.parameters(), arrow.result()));
        }
        if (value instanceof MachineValue.Data data) {
            return new Node(
                    data.constructor().name(),
                    from(MachineValues.fields(data), data.constructor().fields()));
        }
        return hasBooleans && value instanceof MachineValue.Bool bool
                ? (Object) bool.value()
                : (Object) MachineValues.word(value);
    }

    List<Object> from(List<MachineValue> values, List<Type> types) {
        List<Object> converted = new ArrayList<>();
        values.forEach(value -> converted.add(from(value, types.get(converted.size()))));
        return converted;
    }

    MachineValue to(Object value, Type type) {
        if (value instanceof Node node) {
            Constructor constructor = program.types().get(((Type.Data) type).name()).constructors().stream()
                    .filter(candidate -> candidate.name().equals(node.constructor()))
                    .findFirst()
                    .orElseThrow();
            return MachineValue.of(constructor, to(node.fields(), constructor.fields()));
        }
        return type == Type.Scalar.INT
                ? new MachineValue.Int((Long) value)
                : new MachineValue.Bool(value.equals(true) || value.equals(1L));
    }

    private List<MachineValue> to(List<Object> values, List<Type> types) {
        List<MachineValue> converted = new ArrayList<>();
        values.forEach(value -> converted.add(to(value, types.get(converted.size()))));
        return converted;
    }

    BiFunction<String, List<Object>, Object> foreign(StandIns standIns) {
        return (name, arguments) -> {
            Function function = program.functions().get(name);
            return call(
                    values -> standIns.call(function, values).orElseThrow(),
                    arguments,
                    types(function.parameters()),
                    function.result().type());
        };
    }

    private Object call(
            java.util.function.Function<List<MachineValue>, MachineValue> body,
            List<Object> arguments,
            List<Type> types,
            Type result) {
        return arguments.stream().anyMatch(Interchange::holdsTrap)
                ? Evaluator.TRAP
                : from(body.apply(to(arguments, types)), result);
    }

    static boolean holdsTrap(Object value) {
        return value == Evaluator.TRAP
                || value instanceof Node node && node.fields().stream().anyMatch(Interchange::holdsTrap);
    }

    static List<Type> types(List<Form> forms) {
        return forms.stream().map(Form::type).toList();
    }
}
