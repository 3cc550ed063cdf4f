package org.pika.lang.middle.flatten;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.Foreign;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Value;
import org.pika.lang.middle.flat.Variable;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayOperation.Part;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Operator;

/** Turns operations on arrays into calls of primitives. An index is tested first, as a divisor is. */
final class ArrayCalls {
    private final Map<String, Foreign> foreign;
    private final Map<Key, String> names = new HashMap<>();

    private record Key(ArrayPrimitive primitive, Type array) {}

    /** It adds each primitive that is called to {@code foreign}. */
    ArrayCalls(Map<String, Foreign> foreign) {
        this.foreign = foreign;
    }

    /** The operands are atoms. */
    Value call(Expr.OnArray expr, List<Value> operands, String hint, PendingSteps before) {
        ArrayOperation operation = expr.primitive().operation();
        Position position = expr.position();
        Optional<Value> array =
                operands.stream().skip(operation.arrayPosition()).findFirst();
        for (int i = 0; i < operands.size(); i++) {
            if (operation.operands().get(i) == Part.INDEX) {
                Value isOutside = Value.not(has(operands.get(i), array.orElseThrow(), position, before));
                trapIf(
                        isOutside,
                        new Body.Trap(ArrayOperation.OUT_OF_RANGE, position, Optional.of(operands.get(i))),
                        before);
            }
        }
        if (operation == ArrayOperation.POP) {
            Value isEmpty = Value.not(has(new Value.Int(0), array.orElseThrow(), position, before));
            trapIf(isEmpty, new Body.Trap(ArrayOperation.NOTHING_TO_POP, position), before);
        } else if (operation == ArrayOperation.SLICE) {
            Value size = read(
                    ArrayOperation.SIZE,
                    new Variable("size", Type.Scalar.INT),
                    List.of(array.orElseThrow()),
                    position,
                    before);
            Value isOutside = new Value.Binary(
                    Operator.OR,
                    new Value.Binary(Operator.LESS, operands.get(0), new Value.Int(0)),
                    new Value.Binary(
                            Operator.OR,
                            new Value.Binary(Operator.GREATER, operands.get(0), operands.get(1)),
                            new Value.Binary(Operator.GREATER, operands.get(1), size)));
            trapIf(isOutside, new Body.Trap(ArrayOperation.NO_SLICE, position), before);
        } else if (operation == ArrayOperation.FILLED || operation == ArrayOperation.RESERVE) {
            Value size = operands.get(0);
            Value isHuge = new Value.Binary(Operator.GREATER, size, new Value.Int(ArrayOperation.MOST_ITEMS));
            Value isImpossible = operation == ArrayOperation.RESERVE
                    ? isHuge
                    : new Value.Binary(Operator.OR, new Value.Binary(Operator.LESS, size, new Value.Int(0)), isHuge);
            if (!(size instanceof Value.Int known && ArrayOperation.isSize(known.value()))) {
                trapIf(
                        isImpossible,
                        new Body.Trap(ArrayOperation.IMPOSSIBLE_SIZE, position, Optional.of(size)),
                        before);
            }
        }
        List<Type> types = expr.operands().stream().map(Expr::type).toList();
        Variable result = new Variable(hint.isEmpty() ? name(operation, array) : hint, expr.type());
        return let(result, expr.primitive(), operands, types, position, before);
    }

    private static void trapIf(Value condition, Body.Trap trap, PendingSteps before) {
        before.add(rest -> new Body.If(condition, trap, rest));
    }

    private Value has(Value index, Value array, Position position, PendingSteps before) {
        return read(
                ArrayOperation.HAS, new Variable("inRange", Type.Scalar.BOOL), List.of(index, array), position, before);
    }

    /** For an operation whose operands are numbers and then the array. */
    private Value read(
            ArrayOperation operation, Variable result, List<Value> operands, Position position, PendingSteps before) {
        List<Type> types = new ArrayList<>(Collections.nCopies(operands.size() - 1, Type.Scalar.INT));
        types.add(((Value.Use) operands.get(types.size())).variable().form().type());
        return let(result, new ArrayPrimitive(operation), operands, types, position, before);
    }

    private static String name(ArrayOperation operation, Optional<Value> array) {
        if (operation == ArrayOperation.SLICE) {
            return operation.word();
        }
        return operation.result() == Part.ARRAY
                ? array.map(old -> ((Value.Use) old).variable().name()).orElse("array")
                : operation.result() == Part.NUMBER
                        ? "size"
                        : operation.result().name().toLowerCase(Locale.ROOT);
    }

    private Value let(
            Variable result,
            ArrayPrimitive primitive,
            List<Value> operands,
            List<Type> types,
            Position position,
            PendingSteps before) {
        Form.Arrow forms =
                new Form.Arrow(types.stream().<Form>map(Form.Plain::new).toList(), result.form());
        int index = primitive.operation().arrayPosition();
        Key key = new Key(
                primitive,
                index < types.size() ? types.get(index) : result.form().type());
        if (!names.containsKey(key)) {
            String name = "array " + primitive.operation().word() + " " + names.size();
            names.put(key, name);
            foreign.put(name, new Foreign(name, forms, "", position, Optional.of(primitive)));
        }
        return before.let(result, new Operation.Call(names.get(key), operands, forms, position), position);
    }
}
