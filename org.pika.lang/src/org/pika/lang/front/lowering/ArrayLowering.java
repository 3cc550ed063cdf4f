package org.pika.lang.front.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Family;
import org.pika.lang.core.Form;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.LayoutTerms;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.ArrayPrimitive;

/** The core of the primitives of arrays. Each use is a lambda of its own, so its test and its trap stand where it is called. */
record ArrayLowering(TypeInstances types) {
    /** {@code type} is that of this use. */
    static Expr primitive(ArrayOperation operation, Type type, Position at) {
        if (!(type instanceof Type.Arrow arrow)) {
            return call(operation, type, at);
        }
        List<Expr.Local> operands = new ArrayList<>();
        for (ArrayOperation.Part part : operation.operands()) {
            boolean isSecond =
                    operands.stream().anyMatch(earlier -> earlier.name().equals(part.noun()));
            operands.add(new Expr.Local(
                    isSecond ? "other" : part.noun(), arrow.parameters().get(operands.size()), at));
        }
        return lambda(operands, call(operation, arrow.result(), at, operands.toArray(Expr[]::new)), arrow);
    }

    Expr text(List<Integer> bytes, Position at) {

        Type.Data type = types.forms().instances().apply(new Family.Array(), List.of(Type.Scalar.INT));
        Form string = types.forms().form(new LayoutTerms(types.forms().layouts()).string(), type);
        ArrayPrimitive literal = ArrayPrimitive.text(
                bytes.stream().map(code -> Character.toString(code)).collect(Collectors.joining()));
        return new Expr.Lower(string, new Expr.OnArray(literal, List.of(), type, at), at);
    }

    static Expr call(ArrayOperation operation, Type result, Position at, Expr... operands) {
        return new Expr.OnArray(new ArrayPrimitive(operation), List.of(operands), result, at);
    }

    /** An item that may own memory is moved out and back. Any other is cheaper to read and write. */
    Expr update(Type.Arrow type, Position at) {
        Expr.Local index = new Expr.Local("index", Type.Scalar.INT, at);
        Expr.Local change = new Expr.Local("change", type.parameters().get(1), at);
        Expr.Local array = new Expr.Local("array", type.result(), at);
        Type item = ((Type.Data) array.type()).arguments().get(0);
        UnaryOperator<Expr> changed = old -> new Expr.Apply(change, List.of(old), item, at);
        if (!mayOwnMemory(item, new HashMap<>())) {
            Expr fresh = changed.apply(call(ArrayOperation.AT, item, at, index, array));
            return lambda(
                    List.of(index, change, array),
                    call(ArrayOperation.PUT, array.type(), at, index, fresh, array),
                    type);
        }
        Constructor pair = types.of(types.forms().instances().apply(new Family.Tuple(2), List.of(item, array.type())))
                .constructors()
                .get(0);
        Expr.Local old = new Expr.Local("item", item, at);
        Expr.Local rest = new Expr.Local("rest", array.type(), at);
        Expr.Arm arm = new Expr.Arm(
                new Pattern.Construct(pair, List.of(new Pattern.Bind(old.name()), new Pattern.Bind(rest.name()))),
                call(ArrayOperation.GIVE, array.type(), at, index, changed.apply(old), rest));
        Expr taken = call(ArrayOperation.TAKE, pair.type(), at, index, array);
        return lambda(List.of(index, change, array), new Expr.Case(taken, List.of(arm), array.type(), at), type);
    }

    /** Whether a type is or holds an array, a type that holds itself, or one that has a declared layout. */
    private boolean mayOwnMemory(Type type, Map<Type, Boolean> known) {
        if (type instanceof Type.Data data && known.putIfAbsent(type, true) == null) {
            known.put(
                    type,
                    data.isArray()
                            || !types.declaration(data).stream().allMatch(LayoutChoices::namesItsOwn)
                            || types.of(data).constructors().stream()
                                    .flatMap(each -> each.fields().stream())
                                    .anyMatch(field -> mayOwnMemory(field, known)));
        }
        return known.getOrDefault(type, false);
    }

    private static Expr lambda(List<Expr.Local> parameters, Expr body, Type.Arrow type) {
        return new Expr.Lambda(parameters.stream().map(Expr.Local::name).toList(), body, type, body.position());
    }
}
