package org.pika.lang.front.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Form;
import org.pika.lang.core.Function;
import org.pika.lang.core.Pattern;
import org.pika.lang.core.Phrasing;
import org.pika.lang.core.Phrasing.Comparer;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.synth.ssl.ArrayOperation;
import org.pika.synth.ssl.Operator;

/**
 * Lowers {@code ==}, {@code <} and the rest at every type. A certificate checks the result against {@code Generics.v}. Data gets functions like these, whose last call is a loop:
 *
 * <pre>
 * compare (Cons a as) (Cons b bs) := if a == b then compare as bs else if a &lt; b then -1 else 1;
 * compare Nil Nil := 0;
 * compare left right := rank left - rank right;
 * </pre>
 */
final class Comparisons {
    private final TypeInstances types;
    private final FunctionInstances functions;

    Comparisons(TypeInstances types, FunctionInstances functions) {
        this.types = types;
        this.functions = functions;
    }

    Expr of(Operator operator, Expr left, Expr right, Position at) {
        boolean isEquality = operator.family() == Operator.Family.EQUALITY;
        if (left.type() == Type.Scalar.BOOL && !isEquality) {
            return new Expr.Binary(operator, bit(left, at), bit(right, at), at);
        }
        if (!(left.type() instanceof Type.Data type)) {
            return new Expr.Binary(
                    operator.on(((Type.Scalar) left.type()).kind()).orElseThrow(), left, right, at);
        }
        if (isEquality) {
            Expr equal = equal(type, left, right, at);
            return operator == Operator.EQUAL ? equal : Expr.not(equal, at);
        }
        if (isEnumeration(type)) {
            return new Expr.Binary(operator, call(Comparer.RANK, at, left), call(Comparer.RANK, at, right), at);
        }
        // A NaN is neither less nor the same, which `>` must not take for greater.
        if (operator == Operator.GREATER || operator == Operator.AT_LEAST) {
            return of(operator == Operator.GREATER ? Operator.LESS : Operator.AT_MOST, right, left, at);
        }
        return new Expr.Binary(operator, call(Comparer.COMPARE, at, left, right), new Expr.IntValue(0, at), at);
    }

    private static Expr bit(Expr truth, Position at) {
        return new Expr.If(truth, new Expr.IntValue(1, at), new Expr.IntValue(0, at), Type.Scalar.INT, at);
    }

    private Expr equal(Type.Data type, Expr left, Expr right, Position at) {
        if (type.isArray() && type.arguments().get(0) == Type.Scalar.INT) {
            return ArrayLowering.call(ArrayOperation.EQUAL, Type.Scalar.BOOL, at, left, right);
        }
        return isEnumeration(type)
                ? new Expr.Binary(Operator.EQUAL, call(Comparer.RANK, at, left), call(Comparer.RANK, at, right), at)
                : call(Comparer.EQUAL, at, left, right);
    }

    private boolean isEnumeration(Type.Data type) {
        List<Constructor> constructors = types.of(type).constructors();
        return !constructors.isEmpty()
                && constructors.stream().allMatch(each -> each.fields().isEmpty());
    }

    private Expr call(Comparer derived, Position at, Expr... operands) {
        Type.Data type = (Type.Data) operands[0].type();
        Type result = derived == Comparer.EQUAL || derived == Comparer.EQUAL_FROM ? Type.Scalar.BOOL : Type.Scalar.INT;
        List<Type> parameters = Stream.of(operands).map(Expr::type).toList();
        String name = functions.request(
                derived,
                derived.name().toLowerCase(Locale.ROOT),
                List.of(type),
                at,
                chosen -> new Function(
                        chosen,
                        parameters.stream().<Form>map(Form.Plain::new).toList(),
                        new Form.Plain(result),
                        type.isArray() ? List.of(ofArrays(derived, type, at)) : equations(derived, types.of(type), at),
                        "",
                        at,
                        new Phrasing.Derived(derived, type)));
        return new Expr.Apply(
                new Expr.Global(name, new Type.Arrow(parameters, result), at), List.of(operands), result, at);
    }

    private List<Function.Equation> equations(Comparer derived, DataType type, Position at) {
        List<Function.Equation> equations = new ArrayList<>();
        for (Constructor constructor : type.constructors()) {
            List<Expr.Local> left = fields(constructor, "left", at);
            List<Expr.Local> right = fields(constructor, "right", at);
            List<Pattern> both = List.of(binding(constructor, left), binding(constructor, right));
            equations.add(
                    switch (derived) {
                        case EQUAL -> Function.Equation.unguarded(both, allEqual(left, right, at), at);
                        case COMPARE ->
                            Function.Equation.unguarded(both, firstDifference(left, right, Optional.empty(), at), at);
                        case EQUAL_FROM, COMPARE_FROM -> throw new IllegalStateException(type.name() + " is no array");
                        case RANK ->
                            Function.Equation.unguarded(
                                    both.subList(0, 1), new Expr.IntValue(constructor.index(), at), at);
                    });
        }
        if (derived != Comparer.RANK && equations.size() > 1) {
            Expr apart = derived == Comparer.EQUAL
                    ? new Expr.BoolValue(false, at)
                    : new Expr.Binary(
                            Operator.SUBTRACT,
                            call(Comparer.RANK, at, new Expr.Local("left", type.type(), at)),
                            call(Comparer.RANK, at, new Expr.Local("right", type.type(), at)),
                            at);
            equations.add(Function.Equation.unguarded(
                    List.of(new Pattern.Bind("left"), new Pattern.Bind("right")), apart, at));
        }
        return List.copyOf(equations);
    }

    /** Arrays compare as words do in a dictionary. */
    private Function.Equation ofArrays(Comparer derived, Type.Data type, Position at) {
        Expr.Local left = new Expr.Local("left", type, at);
        Expr.Local right = new Expr.Local("right", type, at);
        Expr.Local index = new Expr.Local("index", Type.Scalar.INT, at);
        Expr.Local one = new Expr.Local("one", type.arguments().get(0), at);
        Expr.Local other = new Expr.Local("other", one.type(), at);
        UnaryOperator<Expr> size = array -> ArrayLowering.call(ArrayOperation.SIZE, Type.Scalar.INT, at, array);
        UnaryOperator<Expr> has = array -> ArrayLowering.call(ArrayOperation.HAS, Type.Scalar.BOOL, at, index, array);
        UnaryOperator<Expr> withItems = body -> reading(one, index, left, reading(other, index, right, body));
        Expr first = new Expr.IntValue(0, at);
        Expr next = new Expr.Binary(Operator.ADD, index, new Expr.IntValue(1, at), at);
        Expr surplus = new Expr.Binary(Operator.SUBTRACT, size.apply(left), size.apply(right), at);
        Expr body =
                switch (derived) {
                    case EQUAL ->
                        new Expr.Binary(
                                Operator.AND,
                                of(Operator.EQUAL, size.apply(left), size.apply(right), at),
                                call(Comparer.EQUAL_FROM, at, left, right, first),
                                at);
                    case COMPARE -> call(Comparer.COMPARE_FROM, at, left, right, first);
                    case EQUAL_FROM ->
                        choice(
                                has.apply(left),
                                withItems.apply(new Expr.Binary(
                                        Operator.AND,
                                        of(Operator.EQUAL, one, other, at),
                                        call(derived, at, left, right, next),
                                        at)),
                                new Expr.BoolValue(true, at));
                    case COMPARE_FROM ->
                        choice(
                                has.apply(left),
                                choice(
                                        has.apply(right),
                                        withItems.apply(firstDifference(
                                                List.of(one),
                                                List.of(other),
                                                Optional.of(call(derived, at, left, right, next)),
                                                at)),
                                        surplus),
                                surplus);
                    case RANK -> throw new IllegalStateException("an array has no constructor");
                };
        boolean hasIndex = derived == Comparer.EQUAL_FROM || derived == Comparer.COMPARE_FROM;
        return Function.Equation.unguarded(
                Stream.of(left, right, index)
                        .limit(hasIndex ? 3 : 2)
                        .<Pattern>map(local -> new Pattern.Bind(local.name()))
                        .toList(),
                body,
                at);
    }

    private static Expr reading(Expr.Local item, Expr index, Expr array, Expr body) {
        Expr read = ArrayLowering.call(ArrayOperation.AT, item.type(), item.position(), index, array);
        return new Expr.Let(item.name(), read, body, body.type(), item.position());
    }

    private static List<Expr.Local> fields(Constructor constructor, String side, Position at) {
        return IntStream.range(0, constructor.fields().size())
                .mapToObj(
                        i -> new Expr.Local(side + (i + 1), constructor.fields().get(i), at))
                .toList();
    }

    private static Pattern binding(Constructor constructor, List<Expr.Local> fields) {
        return new Pattern.Construct(
                constructor,
                fields.stream()
                        .<Pattern>map(field -> new Pattern.Bind(field.name()))
                        .toList());
    }

    /** Scalars come first: they are cheap, and the last call can then be a loop wherever its field stands. */
    private Expr allEqual(List<Expr.Local> left, List<Expr.Local> right, Position at) {
        List<Expr> tests = IntStream.range(0, left.size())
                .boxed()
                .sorted(Comparator.comparing(i -> left.get(i).type() instanceof Type.Data))
                .map(i -> of(Operator.EQUAL, left.get(i), right.get(i), at))
                .toList();
        Expr all = tests.isEmpty() ? new Expr.BoolValue(true, at) : tests.get(tests.size() - 1);
        for (int i = tests.size() - 2; i >= 0; i--) {
            all = new Expr.Binary(Operator.AND, tests.get(i), all, at);
        }
        return all;
    }

    /** If there is none, {@code later} decides. */
    private Expr firstDifference(List<Expr.Local> left, List<Expr.Local> right, Optional<Expr> later, Position at) {
        Expr zero = new Expr.IntValue(0, at);
        Expr rest = later.orElse(zero);
        for (int i = left.size() - 1; i >= 0; i--) {
            Expr one = left.get(i);
            Expr other = right.get(i);
            if (one.type() instanceof Type.Scalar) {
                Expr order =
                        choice(of(Operator.LESS, one, other, at), new Expr.IntValue(-1, at), new Expr.IntValue(1, at));
                rest = choice(of(Operator.EQUAL, one, other, at), rest, order);
            } else if (rest == zero) {
                rest = order(one, other, at);
            } else {
                Expr order = new Expr.Local("order", Type.Scalar.INT, at);
                Expr next = choice(new Expr.Binary(Operator.EQUAL, order, zero, at), rest, order);
                rest = new Expr.Let("order", order(one, other, at), next, Type.Scalar.INT, at);
            }
        }
        return rest;
    }

    private Expr order(Expr left, Expr right, Position at) {
        return isEnumeration((Type.Data) left.type())
                ? new Expr.Binary(Operator.SUBTRACT, call(Comparer.RANK, at, left), call(Comparer.RANK, at, right), at)
                : call(Comparer.COMPARE, at, left, right);
    }

    private static Expr choice(Expr condition, Expr yes, Expr no) {
        return new Expr.If(condition, yes, no, yes.type(), condition.position());
    }
}
