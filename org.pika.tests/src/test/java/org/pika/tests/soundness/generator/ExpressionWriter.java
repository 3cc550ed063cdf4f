package org.pika.tests.soundness.generator;

import static org.pika.tests.soundness.generator.World.atom;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Type;
import org.pika.tests.soundness.generator.Scope.Recursion;
import org.pika.tests.soundness.generator.Scope.Size;
import org.pika.tests.soundness.generator.World.Callable;

/** Writes an expression of a given type, with about {@code size} operations. */
record ExpressionWriter(World world, Dice dice) {
    private static final Type INT = Type.Scalar.INT;
    private static final Type BOOL = Type.Scalar.BOOL;

    String write(Type type, Scope scope, int size) {
        List<String> variables = scope.of(type);
        List<Recursion> recursions = recursionsGiving(type, scope);
        boolean recurses = size <= 0 && !recursions.isEmpty() && dice.percent(30);
        if (!recurses && !variables.isEmpty() && dice.percent(size <= 0 ? 92 : 4)) {
            return variables.get(
                    Math.max(dice.between(0, variables.size() - 1), dice.between(0, variables.size() - 1)));
        }
        String text = recurses
                ? recurse(dice.pick(recursions), scope.withoutRecursion(), 0)
                : size <= 0 ? leaf(type, scope) : compound(type, scope, size - 1);
        // Without a choice by the signature or a `lower`, a type with two layouts is an error.
        boolean isAmbiguous =
                world.layoutsOf(type).size() > 1 && !scope.anchored().contains(type);
        return type instanceof Type.Data && (isAmbiguous || dice.percent(4))
                ? "lower " + world.layout(type) + " " + atom(text)
                : text;
    }

    private String operand(Type type, Scope scope, int size) {
        return atom(write(type, scope, size));
    }

    private String leaf(Type type, Scope scope) {
        if (type instanceof Type.Arrow arrow) {
            return function(arrow, scope, 0);
        }
        if (type instanceof Type.Data) {
            return construct(world.types.get(type).get(0), scope, 0);
        }
        if (type == BOOL) {
            return scope.of(INT).isEmpty() || dice.percent(25) ? dice.pick("true false") : comparison(scope, 0);
        }
        return dice.pick(
                dice.percent(92) ? "0 1 1 2 3 5 10 -1" : "9223372036854775807 -9223372036854775808 4294967296");
    }

    private String compound(Type type, Scope scope, int size) {
        List<Callable> callees = callees(scope)
                .filter(callee -> callee.result().type().equals(type))
                .toList();
        List<Recursion> recursions = recursionsGiving(type, scope);
        List<Callable> lookups = callees(scope)
                .filter(callee -> world.lookups.contains(callee)
                        && !scope.of(callee.types().get(1)).isEmpty())
                .toList();
        boolean isFunction = type instanceof Type.Arrow;
        return dice.choice()
                .or(isFunction ? 24 : 12, () -> operation(type, scope, size))
                .or(callees.isEmpty() ? 0 : 12, () -> call(dice.pick(callees), scope, size))
                .or(recursions.isEmpty() ? 0 : 14, () -> recurse(dice.pick(recursions), scope, size))
                .or(isFunction || lookups.isEmpty() ? 0 : 30, () -> inspect(dice.pick(lookups), type, scope, size))
                .or(3, () -> conditional(type, scope, size))
                .or(3, () -> match(type, scope, size))
                .or(isFunction ? 1 : 4, () -> let(type, scope, size))
                .or(isFunction || size < 2 ? 0 : 1, () -> letFunction(type, scope, size))
                .or(isFunction || size < 2 ? 0 : 1, () -> applyComputed(type, scope, size))
                .make();
    }

    private String operation(Type type, Scope scope, int size) {
        if (type instanceof Type.Arrow arrow) {
            return function(arrow, scope, size);
        }
        if (type instanceof Type.Data) {
            List<Constructor> all = world.types.get(type);
            return construct(all.get(all.size() > 1 ? dice.between(1, all.size() - 1) : 0), scope, size);
        }
        if (type == INT) {
            return dice.choice()
                    .or(12, () -> binary(INT, dice.pick("+ + - *"), scope, size))
                    .or(2, () -> operand(INT, scope, size) + " " + dice.pick("/ %") + " " + dice.pick("2 3 -1 7"))
                    .or(3, () -> binary(INT, dice.pick(".&. .|. .^. << >> >>>"), scope, size))
                    .or(1, () -> binary(INT, dice.pick("/ %"), scope, size))
                    .or(1, () -> "-" + operand(INT, scope, size))
                    .make();
        }
        return dice.choice()
                .or(6, () -> comparison(scope, size))
                .or(3, () -> binary(BOOL, dice.pick("&& || && || == !="), scope, size))
                .or(1, () -> "not " + operand(BOOL, scope, size))
                .make();
    }

    private String comparison(Scope scope, int size) {
        String operator = dice.pick("== != /= < <= > >=");
        return dice.percent(50)
                ? binary(INT, operator, scope, size)
                : operand(INT, scope, size) + " " + operator + " " + dice.between(0, 4);
    }

    private String binary(Type operands, String operator, Scope scope, int size) {
        int left = dice.between(0, size);
        return operand(operands, scope, left) + " " + operator + " " + operand(operands, scope, size - left);
    }

    private String construct(Constructor constructor, Scope scope, int size) {
        return constructor.name() + arguments(constructor.fields(), scope, size);
    }

    private String arguments(List<Type> types, Scope scope, int size) {
        int[] shares = shares(types, size);
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < shares.length; i++) {
            text.append(' ').append(operand(types.get(i), scope, shares[i]));
        }
        return text.toString();
    }

    /** Data gets more of the size than scalars do, since that is where ownership is decided. */
    private int[] shares(List<Type> types, int size) {
        int[] shares = new int[types.size()];
        for (int i = 0; i < size && shares.length > 0; i++) {
            int taker = dice.between(0, shares.length - 1);
            shares[types.get(taker) instanceof Type.Scalar ? dice.between(0, shares.length - 1) : taker]++;
        }
        return shares;
    }

    private Stream<Callable> callees(Scope scope) {
        List<Callable> locals = new ArrayList<>();
        for (Scope.Variable variable : scope.variables()) {
            if (variable.type() instanceof Type.Arrow arrow) {
                locals.add(Callable.of(variable.name(), arrow.parameters(), arrow.result(), true));
            }
        }
        return Stream.concat(locals.stream(), world.functions.stream().filter(global -> !scope.binds(global.name())));
    }

    private List<Recursion> recursions(Scope scope) {
        return scope.recursions().stream()
                .filter(recursion -> !scope.binds(recursion.function().name()))
                .filter(recursion -> !scope.smaller(recursion.measured()).isEmpty())
                .toList();
    }

    private List<Recursion> recursionsGiving(Type type, Scope scope) {
        return recursions(scope).stream()
                .filter(recursion -> recursion.function().result().type().equals(type))
                .toList();
    }

    private String callee(Callable callee) {
        return callee.takesInstantiate() && !callee.parameters().isEmpty() && dice.percent(18)
                ? "instantiate " + world.instance(callee) + " " + callee.name()
                : callee.name();
    }

    private String call(Callable callee, Scope scope, int size) {
        return callee(callee) + arguments(callee.types(), scope, size);
    }

    private String recurse(Recursion recursion, Scope scope, int size) {
        List<Type> types = recursion.function().types();
        int[] shares = shares(types, size);
        StringBuilder text = new StringBuilder(callee(recursion.function()));
        for (int i = 0; i < shares.length; i++) {
            Type type = types.get(i);
            text.append(' ');
            if (i == recursion.position()) {
                text.append(dice.pick(scope.smaller(type)));
            } else if (type instanceof Type.Arrow) {
                text.append(unchangedFunction(type, scope));
            } else {
                text.append(operand(type, scope, shares[i]));
            }
        }
        return text.toString();
    }

    /** A closure over another function, passed to a recursive call, would grow without end. */
    private String unchangedFunction(Type type, Scope scope) {
        List<String> parameters = scope.of(type).stream()
                .filter(name -> !name.startsWith("local"))
                .toList();
        return parameters.isEmpty() || dice.percent(10)
                ? operand(type, scope.withoutFunctions(), 0)
                : dice.pick(parameters);
    }

    private String conditional(Type type, Scope scope, int size) {
        int yes = dice.between(0, size);
        return "if " + write(BOOL, scope, dice.between(0, 2)) + " then " + operand(type, scope, yes) + " else "
                + write(type, scope, size - yes);
    }

    private String match(Type type, Scope scope, int size) {
        List<Type> known = scope.variables().stream()
                .map(Scope.Variable::type)
                .filter(Type.Data.class::isInstance)
                .toList();
        Type subject = known.isEmpty() || dice.percent(25) ? world.firstOrder() : dice.pick(known);
        return "case " + write(subject, scope, dice.between(0, 1)) + " of " + arms(subject, type, scope, size);
    }

    /** Matches the result of a lookup, which the arms may use again. */
    private String inspect(Callable lookup, Type type, Scope scope, int size) {
        Type found = lookup.result().type();
        String name = world.names.variable(List.of());
        String call = callee(lookup) + arguments(lookup.types(), scope, dice.between(0, 1));
        return "let " + name + " := "
                + (scope.anchored().contains(found) ? call : "lower " + world.layout(found) + " " + atom(call))
                + " in case " + name + " of " + arms(found, type, scope.with(name, found), size + 1);
    }

    private String arms(Type subject, Type type, Scope scope, int size) {
        List<String> arms = new ArrayList<>();
        if (subject instanceof Type.Data && dice.percent(50)) {
            List<Constructor> constructors = world.types.get(subject);
            for (Constructor constructor : dice.shuffled(constructors)) {
                PatternWriter patterns = new PatternWriter(world);
                String pattern = patterns.construct(constructor, Size.UNRELATED, 0);
                arms.add(pattern + " := " + write(type, scope.with(patterns.bound()), size / constructors.size()));
            }
        } else {
            for (int i = dice.percent(96) ? 2 : 1; arms.size() < i; ) {
                PatternWriter patterns = new PatternWriter(world);
                String pattern = arms.isEmpty()
                        ? patterns.refutable(subject, Size.UNRELATED, dice.between(0, 1))
                        : patterns.irrefutable(subject, Size.UNRELATED);
                arms.add(pattern + " := " + write(type, scope.with(patterns.bound()), size / 2));
            }
        }
        return "{ " + String.join("; ", arms) + " }";
    }

    /** Often binds the result of a call, which is how calls of every result type come about. */
    private String let(Type type, Scope scope, int size) {
        List<Type> results = Stream.concat(
                        callees(scope), recursions(scope).stream().map(Recursion::function))
                .map(callee -> callee.result().type())
                .toList();
        Type bound = results.isEmpty() || dice.percent(30) ? world.firstOrder() : dice.pick(results);
        String name = world.names.variable(List.of());
        int share = dice.between(0, size / 2);
        return "let " + name + " := " + write(bound, scope, share + 1) + " in "
                + write(type, scope.with(name, bound), size - share);
    }

    /** A call of one of the functions declared so far, then an expression that may use its result. */
    String letCall(Callable callee, Type type, Scope scope, int size) {
        return scope.binds(callee.name()) ? write(type, scope, size) : bindCall(callee, type, scope, size);
    }

    private String bindCall(Callable callee, Type type, Scope scope, int size) {
        Type bound = callee.result().type();
        String call = call(callee, scope, size / 2);
        if (bound instanceof Type.Data && !scope.anchored().contains(bound)) {
            call = "lower " + world.layout(bound) + " " + atom(call);
        }
        if (bound.equals(type) && dice.percent(50)) {
            return call;
        }
        String name = world.names.variable(List.of());
        return "let " + name + " := " + call + " in " + write(type, scope.with(name, bound), size / 2);
    }

    /** The function is called at once, so that the types of a lambda's parameters are known. */
    private String letFunction(Type type, Scope scope, int size) {
        Type.Arrow arrow = world.arrow();
        String name = world.names.plain("local");
        Callable local = Callable.of(name, arrow.parameters(), arrow.result(), false);
        Scope inner = scope.with(name, arrow);
        return "let " + name + " := " + write(arrow, scope, size / 2) + " in " + bindCall(local, type, inner, size);
    }

    private String applyComputed(Type type, Scope scope, int size) {
        Type.Arrow arrow = new Type.Arrow(world.arrow().parameters(), type);
        String function = dice.percent(60) ? conditional(arrow, scope, size / 2) : write(arrow, scope, size / 2);
        return atom(function) + arguments(arrow.parameters(), scope, size / 2);
    }

    private String function(Type.Arrow type, Scope scope, int size) {
        int missing = type.parameters().size();
        List<Callable> fitting = Stream.concat(callees(scope), world.constructors().stream())
                .filter(callee -> callee.parameters().size() >= missing)
                .filter(callee ->
                        callee.typeAfter(callee.parameters().size() - missing).equals(type))
                // A function argument in a partial application could ask for this very type again.
                .filter(callee -> size > 0 || callee.types().stream().noneMatch(Type.Arrow.class::isInstance))
                .toList();
        if (!fitting.isEmpty() && dice.percent(60)) {
            Callable callee = dice.pick(fitting);
            List<Type> given = callee.types().subList(0, callee.parameters().size() - missing);
            return callee.name() + arguments(given, scope, size);
        }
        int named = dice.percent(80) ? missing : 1;
        PatternWriter patterns = new PatternWriter(world);
        List<String> names = type.parameters().subList(0, named).stream()
                .map(parameter -> patterns.irrefutable(parameter, Size.UNRELATED))
                .toList();
        Type body = Callable.of("", type.parameters(), type.result(), false).typeAfter(named);
        return "\\" + String.join(" ", names) + dice.pick(List.of(" -> ", " -> ", ". "))
                + write(body, scope.with(patterns.bound()), size > 0 ? size + 1 : dice.between(0, 2) / 2);
    }
}
