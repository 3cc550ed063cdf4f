package org.pika.tests.soundness.generator;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.tests.soundness.generator.Scope.Recursion;

/** Writes an expression of a given type, with about {@code size} operations. */
record ExpressionWriter(World world, Dice dice) {
    private static final int ATTEMPTS = 3;

    String write(Type type, Scope scope, int size) {
        List<String> variables = scope.of(type);
        List<Recursion> recursions = calls().recursionsGiving(type, scope);
        boolean recurses = size <= 0 && !recursions.isEmpty() && dice.percent(30);
        if (!recurses && !variables.isEmpty() && dice.percent(size <= 0 ? 90 : 4)) {
            return variables.get(
                    Math.max(dice.between(0, variables.size() - 1), dice.between(0, variables.size() - 1)));
        }
        String text = recurses
                ? calls().recurse(dice.pick(recursions), scope.withoutRecursion(), 0)
                : size <= 0 ? leaf(type, scope) : compound(type, scope, size - 1);
        return world.layouts.lowered(type, text, scope);
    }

    /** Of a few attempts, the one that leaves the fewest variables unused, since the compiler drops what is dead. */
    String lively(Type type, Scope scope, int size) {
        return liveliest(scope, () -> write(type, scope, size));
    }

    static String liveliest(Scope scope, Supplier<String> attempt) {
        return Stream.generate(attempt)
                .limit(ATTEMPTS)
                .max(Comparator.comparingLong(scope::usedIn))
                .orElseThrow();
    }

    String operand(Type type, Scope scope, int size) {
        return Text.atom(write(type, scope, size));
    }

    List<String> several(List<Type> types, Scope scope, int size) {
        int[] shares = shares(types, size);
        return IntStream.range(0, shares.length)
                .mapToObj(i -> write(types.get(i), scope, shares[i]))
                .toList();
    }

    /** Data gets more of the size than scalars do, since that is where ownership is decided. */
    int[] shares(List<Type> types, int size) {
        int[] shares = new int[types.size()];
        for (int i = 0; i < size && shares.length > 0; i++) {
            int taker = dice.between(0, shares.length - 1);
            shares[types.get(taker) instanceof Type.Scalar ? dice.between(0, shares.length - 1) : taker]++;
        }
        return shares;
    }

    /** A small type that is no function's, and mostly that of a variable. */
    Type typeAtHand(Scope scope) {
        List<Type> known = scope.variables().stream()
                .map(Scope.Variable::type)
                .filter(type -> !(type instanceof Type.Arrow) && World.isSmall(type))
                .toList();
        return known.isEmpty() || dice.percent(20) ? world.argument() : dice.pick(known);
    }

    CallWriter calls() {
        return new CallWriter(this, world, dice);
    }

    BindingWriter bindings() {
        return new BindingWriter(this, world, dice);
    }

    private DataWriter data() {
        return new DataWriter(this, world, dice);
    }

    private String leaf(Type type, Scope scope) {
        if (type instanceof Type.Arrow arrow) {
            return calls().function(arrow, scope, 0);
        } else if (type instanceof Type.Data data) {
            return data().leaf(data, scope);
        }
        return type instanceof Type.Scalar scalar
                ? new ScalarWriter(this, world, dice).leaf(scalar, scope)
                : dice.pick(scope.of(type));
    }

    private String operation(Type type, Scope scope, int size) {
        if (type instanceof Type.Arrow arrow) {
            return calls().function(arrow, scope, size);
        } else if (type instanceof Type.Data data) {
            return data().operation(data, scope, size);
        }
        return type instanceof Type.Scalar scalar
                ? new ScalarWriter(this, world, dice).operation(scalar, scope, size)
                : conditional(type, scope, size);
    }

    private String compound(Type type, Scope scope, int size) {
        if (type instanceof Type.Arrow) {
            return dice.choice()
                    .or(24, () -> operation(type, scope, size))
                    .or(3, () -> conditional(type, scope, size))
                    .or(3, () -> bindings().match(type, scope, size))
                    .or(1, () -> bindings().let(type, scope, size))
                    .or(
                            world.likes(World.Taste.LIBRARY) ? 2 : 0,
                            () -> Text.applied("Basics.const", several(List.of(type, typeAtHand(scope)), scope, size)))
                    .make();
        }
        List<Callable> callees = CallWriter.giving(type, calls().callees(scope));
        List<Recursion> recursions = calls().recursionsGiving(type, scope);
        List<Callable> lookups = calls().callees(scope)
                .filter(callee -> world.lookups.contains(callee)
                        && !scope.of(callee.types().get(1)).isEmpty())
                .toList();
        List<Supplier<String>> selections = data().selections(type, scope, size);
        boolean isInLibrary = !world.libraryGiving(type).isEmpty();
        return dice.choice()
                .or(
                        type instanceof Type.Data data && data.is(Definition.Kind.ARRAY) ? 30 : 14,
                        () -> operation(type, scope, size))
                .or(callees.isEmpty() ? 0 : 12, () -> calls().call(dice.pick(callees), type, scope, size))
                .or(isInLibrary ? world.likes(World.Taste.LIBRARY) ? 8 : 3 : 0, () -> calls().ofLibrary(
                                type, scope, size))
                .or(recursions.isEmpty() ? 0 : 14, () -> calls().recurse(dice.pick(recursions), scope, size))
                .or(selections.isEmpty() ? 0 : 10, () -> dice.pick(selections).get())
                .or(lookups.isEmpty() ? 0 : 20, () -> bindings().inspect(dice.pick(lookups), type, scope, size))
                .or(3, () -> conditional(type, scope, size))
                .or(4, () -> bindings().match(type, scope, size))
                .or(4, () -> bindings().let(type, scope, size))
                .or(size < 2 ? 0 : 2, () -> bindings().loop(type, scope, size))
                .or(size < 2 ? 0 : 1, () -> bindings().letFunction(type, scope, size))
                .or(size < 2 ? 0 : 1, () -> applyComputed(type, scope, size))
                .make();
    }

    private String conditional(Type type, Scope scope, int size) {
        int yes = dice.between(0, size);
        String test = lively(Type.Scalar.BOOL, scope.withoutRecursion(), dice.between(0, Math.min(2, size + 1)));
        return "if " + test + " then "
                + (world.wants(World.Taste.LIBRARY, 6) ? "Basics.trap \"by request\"" : operand(type, scope, yes))
                + " else " + write(type, scope, size - yes);
    }

    private String applyComputed(Type type, Scope scope, int size) {
        Type.Arrow arrow = new Type.Arrow(world.arrow().parameters(), type);
        String function = dice.percent(60) ? conditional(arrow, scope, size / 2) : write(arrow, scope, size / 2);
        return Text.applied(Text.atom(function), several(arrow.parameters(), scope, size / 2));
    }
}
