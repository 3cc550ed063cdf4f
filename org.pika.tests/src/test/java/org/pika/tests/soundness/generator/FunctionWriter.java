package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Type;
import org.pika.tests.soundness.generator.Scope.Recursion;
import org.pika.tests.soundness.generator.Scope.Size;
import org.pika.tests.soundness.generator.World.Callable;
import org.pika.tests.soundness.generator.World.Slot;

/** Declares functions. Each calls earlier ones freely, and those of its own group only on something smaller. */
record FunctionWriter(World world, Dice dice, List<String> declarations) {
    void foreign() {
        List<Slot> parameters = new ArrayList<>();
        for (int i = dice.between(1, 2); i > 0; i--) {
            parameters.add(foreignSlot());
        }
        Callable function = new Callable(world.names.plain("supplied"), parameters, foreignSlot(), false);
        declarations.add(signature(function));
        world.functions.add(function);
    }

    /** One recursive function, or two that call each other. */
    void recursive(int count) {
        boolean counts = dice.percent(20);
        List<Recursion> group = new ArrayList<>();
        Type measured = counts ? Type.Scalar.INT : world.data();
        Type result = dice.percent(45) && !counts ? measured : world.firstOrder();
        while (group.size() < count) {
            List<Slot> parameters = parameters(dice.between(0, 2), 18);
            int position = dice.between(0, parameters.size());
            parameters.add(position, slot(measured));
            group.add(new Recursion(new Callable(world.names.function(), parameters, slot(result), true), position));
            measured = counts ? measured : partOf(measured);
            result = dice.percent(70) ? result : world.firstOrder();
        }
        for (Recursion member : group) {
            Scope scope = scope(member.function(), group);
            define(member.function(), counts ? byCounter(member, scope) : byConstructor(member, scope));
        }
        group.forEach(member -> world.functions.add(member.function()));
    }

    /** A function that goes down its argument by tail calls, and ends with a part of it or with a new value. */
    void lookup() {
        Type whole = world.data();
        Type result = dice.percent(75) ? partOf(whole) : world.data();
        Callable function = Callable.of(world.names.function(), List.of(Type.Scalar.INT, whole), result, true);
        List<String> equations = new ArrayList<>();
        for (Constructor constructor : world.types.get(whole)) {
            PatternWriter patterns = new PatternWriter(world);
            String steps = patterns.variable(Type.Scalar.INT, Size.UNRELATED);
            String left = function.name() + " " + steps + " " + patterns.construct(constructor, Size.PART, 0);
            Scope scope = scope(function, List.of()).with(patterns.bound());
            List<String> parts = scope.smaller(whole);
            String onward = parts.isEmpty() || scope.binds(function.name())
                    ? ""
                    : "if " + steps + " > 0 then " + function.name() + " (" + steps + " - 1) " + dice.pick(parts)
                            + " else ";
            equations.add(left + " := " + onward + expressions().write(result, scope, dice.percent(75) ? 0 : 1) + ";");
        }
        define(function, equations);
        world.functions.add(function);
        world.lookups.add(function);
    }

    /** A function that is not recursive. It calls the one before it, so that little code is unreachable. */
    void plain(boolean isLast) {
        List<Slot> parameters = parameters(dice.percent(4) ? 0 : dice.between(1, 3), isLast ? 0 : 30);
        if (!world.functions.isEmpty()) {
            // Arguments for the call, so that it works on more than constants.
            List<Type> wanted = world.functions.get(world.functions.size() - 1).types();
            parameters.replaceAll(slot -> wanted.isEmpty() || dice.percent(35) ? slot : slotLike(dice.pick(wanted)));
        }
        Callable function = new Callable(world.names.function(), parameters, slot(world.firstOrder()), true);
        int named = dice.percent(10) ? Math.max(0, parameters.size() - 1) : parameters.size();
        if (function.types().subList(named, parameters.size()).stream().anyMatch(Type.Arrow.class::isInstance)) {
            named = parameters.size();
        }
        Scope scope = scope(function, List.of());
        List<String> equations = new ArrayList<>();
        if (named > 0 && dice.percent(35)) {
            equations.add(special(function, named, -1, scope));
        }
        PatternWriter patterns = new PatternWriter(world);
        String left = left(function, named, -1, "", patterns);
        Scope inner = scope.with(patterns.bound());
        Type type = function.typeAfter(named);
        if (world.functions.isEmpty() || type instanceof Type.Arrow) {
            equations.add(left + right(type, inner, dice.between(2, 5)));
        } else {
            Callable previous = world.functions.get(world.functions.size() - 1);
            equations.add(left + " := " + expressions().letCall(previous, type, inner, dice.between(2, 7)) + ";");
        }
        define(function, equations);
        world.functions.add(function);
    }

    private Type partOf(Type type) {
        List<Type> parts = world.types.get(type).stream()
                .flatMap(constructor -> constructor.fields().stream())
                .filter(Type.Data.class::isInstance)
                .toList();
        return parts.isEmpty() ? type : dice.pick(parts);
    }

    private List<Slot> parameters(int count, int percentFunctions) {
        List<Slot> parameters = new ArrayList<>();
        while (parameters.size() < count) {
            parameters.add(dice.percent(percentFunctions) ? new Slot(world.arrow()) : slot(world.firstOrder()));
        }
        return parameters;
    }

    private Slot slot(Type type) {
        return dice.percent(6) ? fixedSlot(type) : new Slot(type);
    }

    private Slot slotLike(Type type) {
        return slot(type instanceof Type.Arrow ? world.data() : type);
    }

    private Slot foreignSlot() {
        return dice.percent(35) ? fixedSlot(world.firstOrder()) : new Slot(world.scalar());
    }

    private Slot fixedSlot(Type type) {
        return new Slot(type, type instanceof Type.Data ? world.layout(type) : "Ptr " + World.text(type));
    }

    private static Scope scope(Callable function, List<Recursion> group) {
        List<Type> anchored = new ArrayList<>(function.types());
        anchored.add(function.result().type());
        return new Scope(List.of(), group, anchored);
    }

    private List<String> byCounter(Recursion member, Scope scope) {
        Callable function = member.function();
        PatternWriter patterns = new PatternWriter(world);
        String counter = patterns.variable(Type.Scalar.INT, Size.COUNTER);
        String left = left(function, function.parameters().size(), member.position(), counter, patterns);
        Scope inner = scope.with(patterns.bound());
        Type result = function.result().type();
        String base = expressions().write(result, inner.withoutRecursion(), dice.between(0, 1));
        String step = expressions().write(result, inner, dice.between(2, 4));
        String ends = counter + " < 1 || " + counter + " > 6";
        return List.of(
                dice.percent(50)
                        ? left + " := if " + ends + " then " + World.atom(base) + " else " + step + ";"
                        : left + "\n  | " + ends + " := " + base + ";\n  | otherwise := " + step + ";");
    }

    private List<String> byConstructor(Recursion member, Scope scope) {
        Callable function = member.function();
        int arity = function.parameters().size();
        List<String> equations = new ArrayList<>();
        while (equations.size() < 2 && dice.percent(35)) {
            equations.add(special(function, arity, member.position(), scope));
        }
        for (Constructor constructor : dice.shuffled(world.types.get(member.measured()))) {
            if (equations.isEmpty() || dice.percent(98)) {
                PatternWriter patterns = new PatternWriter(world);
                String left = left(
                        function, arity, member.position(), patterns.construct(constructor, Size.PART, 0), patterns);
                int size = constructor.fields().isEmpty() ? dice.between(0, 1) : dice.between(2, 4);
                equations.add(left + right(function.result().type(), scope.with(patterns.bound()), size));
            }
        }
        return equations;
    }

    /** An equation for some arguments only, by nested or literal patterns or by a guard. */
    private String special(Callable function, int named, int measured, Scope scope) {
        PatternWriter patterns = new PatternWriter(world);
        StringBuilder text = new StringBuilder(function.name());
        for (int i = 0; i < named; i++) {
            Type type = function.types().get(i);
            text.append(' ')
                    .append(
                            i == measured || dice.percent(55)
                                    ? patterns.refutable(
                                            type, i == measured ? Size.PART : Size.UNRELATED, dice.between(0, 2))
                                    : patterns.irrefutable(type, Size.UNRELATED));
        }
        Scope inner = scope.with(patterns.bound());
        String guard = dice.percent(40) ? guard(inner) : "";
        return text + guard + " := " + expressions().write(function.typeAfter(named), inner, dice.between(0, 3)) + ";";
    }

    private String left(Callable function, int named, int position, String pattern, PatternWriter patterns) {
        StringBuilder text = new StringBuilder(function.name());
        for (int i = 0; i < named; i++) {
            text.append(' ')
                    .append(
                            i == position
                                    ? pattern
                                    : patterns.irrefutable(function.types().get(i), Size.UNRELATED));
        }
        return text.toString();
    }

    private String right(Type type, Scope scope, int size) {
        String guarded = "";
        if (size > 1 && dice.percent(22)) {
            guarded = guard(scope) + " := " + expressions().write(type, scope, size - 1) + ";\n  | otherwise";
        }
        return guarded + " := " + expressions().write(type, scope, size) + ";";
    }

    private String guard(Scope scope) {
        return "\n  | " + expressions().write(Type.Scalar.BOOL, scope, dice.between(0, 3));
    }

    private ExpressionWriter expressions() {
        return new ExpressionWriter(world, dice);
    }

    private void define(Callable function, List<String> equations) {
        declarations.add(signature(function) + "\n" + String.join("\n", equations));
    }

    private static String signature(Callable function) {
        return Stream.concat(function.parameters().stream(), Stream.of(function.result()))
                .map(slot -> slot.fixed().isEmpty() ? World.text(slot.type()) : slot.fixed())
                .collect(Collectors.joining(" -> ", function.name() + " : ", ";"));
    }
}
