package org.pika.tests.soundness;

import java.util.ArrayList;
import java.util.Collections;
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

/** Carries values between the machine and the {@link Evaluator} or, with all scalars as words, the {@link SslModel}. */
record Interchange(Program program, boolean isInWords) {
    Object from(MachineValue value, Type type) {
        if (value instanceof MachineValue.Callback callback) {
            Type.Arrow arrow = (Type.Arrow) type;
            return Evaluator.curry(
                    callback.arity(),
                    arguments -> call(callback.body(), arguments, arrow.parameters(), arrow.result()));
        }
        if (value instanceof MachineValue.Data data) {
            Constructor constructor = data.constructor();
            List<Object> fields = from(MachineValues.fields(data), constructor.fields());
            if (constructor.type().isArray()) {
                return Node.array(fields);
            }
            return isInWords
                    ? Node.named(constructor.name(), fields)
                    : Node.ranked(constructor.index(), constructor.labels(), fields);
        }
        if (!isInWords && value instanceof MachineValue.Real real) {
            return real.value();
        }
        return !isInWords && value instanceof MachineValue.Bool bool
                ? (Object) bool.value()
                : (Object) MachineValues.word(value);
    }

    List<Object> from(List<MachineValue> values, List<Type> types) {
        List<Object> converted = new ArrayList<>();
        values.forEach(value -> converted.add(from(value, types.get(converted.size()))));
        return converted;
    }

    MachineValue to(Object value, Type type) {
        if (value instanceof Node node && type instanceof Type.Data data) {
            if (data.isArray()) {
                return MachineValue.array(
                        data,
                        to(
                                node.fields(),
                                Collections.nCopies(
                                        node.fields().size(), data.arguments().get(0))));
            }
            Constructor constructor = program.types().get(data.name()).constructors().stream()
                    .filter(each -> isInWords ? each.name().equals(node.name()) : each.index() == node.rank())
                    .findFirst()
                    .orElseThrow();
            return MachineValue.of(constructor, to(node.fields(), constructor.fields()));
        } else if (value instanceof Long word) {
            return MachineValues.scalar(((Type.Scalar) type).kind(), word);
        }
        return value instanceof Double real ? new MachineValue.Real(real) : new MachineValue.Bool((Boolean) value);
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
