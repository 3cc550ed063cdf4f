package org.pika.tests.soundness.generator;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pika.tests.soundness.generator.Scope.Recursion;
import org.pika.tests.soundness.generator.Scope.Size;

/** Writes calls, and functions as values. */
record CallWriter(ExpressionWriter expressions, World world, Dice dice) {
    private static final int TRIES = 4;

    /** The program's own functions that are in sight. */
    Stream<Callable> callees(Scope scope) {
        List<Callable> locals = new ArrayList<>();
        for (Scope.Variable variable : scope.variables()) {
            if (variable.type() instanceof Type.Arrow arrow) {
                locals.add(Callable.of(variable.name(), arrow.parameters(), arrow.result(), true));
            }
        }
        return Stream.concat(locals.stream(), world.functions.stream().filter(global -> !scope.binds(global.name())));
    }

    static List<Callable> giving(Type type, Stream<Callable> callees) {
        return callees.filter(callee -> callee.gives(type, callee.parameters().size(), new HashMap<>()))
                .toList();
    }

    List<Recursion> recursions(Scope scope) {
        return scope.recursions().stream()
                .filter(recursion -> !scope.binds(recursion.function().name()))
                .filter(recursion -> !scope.smaller(recursion.measured()).isEmpty())
                .toList();
    }

    List<Recursion> recursionsGiving(Type type, Scope scope) {
        return recursions(scope).stream()
                .filter(recursion -> recursion.function().result().type().equals(type))
                .toList();
    }

    /** Prefers a function that has a use for some variable. */
    String ofLibrary(Type type, Scope scope, int size) {
        List<Callable> fitting = world.libraryGiving(type);
        Callable callee = dice.pick(fitting);
        for (int i = 0; i < TRIES && !hasUseForData(callee, scope); i++) {
            callee = dice.pick(fitting);
        }
        return call(callee, type, scope, size);
    }

    private static boolean hasUseForData(Callable callee, Scope scope) {
        return callee.types().stream()
                .filter(parameter -> parameter instanceof Type.Data || parameter == Type.Scalar.FLOAT)
                .anyMatch(parameter ->
                        scope.variables().stream().anyMatch(each -> parameter.matches(each.type(), new HashMap<>())));
    }

    /** Chooses the variables that the binding leaves open, so that the scope has arguments if it can. */
    Callable instance(Callable callee, Map<Type, Type> binding, Scope scope) {
        if (!callee.variables().isEmpty()) {
            for (Type parameter : Lists.reverse(callee.types())) {
                dice.shuffled(scope.variables()).stream()
                        .filter(each -> parameter instanceof Type.Data
                                && World.isSmall(each.type())
                                && parameter.matches(each.type(), binding))
                        .findFirst();
            }
        }
        callee.variables()
                .forEach(variable -> binding.computeIfAbsent(variable, open -> expressions.typeAtHand(scope)));
        return world.layouts.at(callee, binding);
    }

    String call(Callable callee, Type result, Scope scope, int size) {
        Map<Type, Type> binding = new HashMap<>();
        callee.gives(result, callee.parameters().size(), binding);
        return call(instance(callee, binding, scope), scope, size);
    }

    String call(Callable callee, Scope scope, int size) {
        return Text.applied(world.layouts.callee(callee), expressions.several(callee.types(), scope, size));
    }

    String recurse(Recursion recursion, Scope scope, int size) {
        List<Type> types = recursion.function().types();
        int[] shares = expressions.shares(types, size);
        List<String> arguments = new ArrayList<>();
        for (Type type : types) {
            arguments.add(
                    arguments.size() == recursion.position()
                            ? dice.pick(scope.smaller(type))
                            : type instanceof Type.Arrow
                                    ? unchangedFunction(type, scope)
                                    : expressions.write(type, scope, shares[arguments.size()]));
        }
        return Text.applied(world.layouts.callee(recursion.function()), arguments);
    }

    /** A closure over another function, passed to a recursive call, would grow without end. */
    private String unchangedFunction(Type type, Scope scope) {
        List<String> parameters = scope.of(type).stream()
                .filter(name -> !name.startsWith("local"))
                .toList();
        return parameters.isEmpty() || dice.percent(10)
                ? expressions.write(type, scope.withoutFunctions(), 0)
                : dice.pick(parameters);
    }

    String function(Type.Arrow type, Scope scope, int size) {
        int missing = type.parameters().size();
        Stream<Callable> known = dice.percent(25)
                ? world.libraryFunctions.stream()
                : Stream.concat(callees(scope), world.constructors().stream());
        List<Callable> fitting = known.filter(callee -> callee.parameters().size() >= missing)
                .filter(callee -> callee.gives(type, callee.parameters().size() - missing, new HashMap<>()))
                // A function argument in a partial application could ask for this very type again.
                .filter(callee -> size > 0 || callee.types().stream().noneMatch(Type.Arrow.class::isInstance))
                .toList();
        if (!fitting.isEmpty() && dice.percent(50)) {
            Callable callee = dice.pick(fitting);
            Map<Type, Type> binding = new HashMap<>();
            int given = callee.parameters().size() - missing;
            callee.gives(type, given, binding);
            return Text.applied(
                    callee.name(),
                    expressions.several(instance(callee, binding, scope).types().subList(0, given), scope, size));
        }
        int named = dice.percent(80) ? missing : 1;
        PatternWriter patterns = new PatternWriter(world);
        List<String> names = type.parameters().subList(0, named).stream()
                .map(parameter -> patterns.irrefutable(parameter, Size.UNRELATED))
                .toList();
        Type body = Callable.of("", type.parameters(), type.result(), false).typeAfter(named);
        return "\\" + String.join(" ", names) + dice.pick(List.of(" -> ", " -> ", ". "))
                + expressions.write(body, scope.with(patterns.bound()), size > 0 ? size : dice.between(0, 2) / 2);
    }
}
