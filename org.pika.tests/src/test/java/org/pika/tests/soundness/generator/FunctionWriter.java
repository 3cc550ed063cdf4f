package org.pika.tests.soundness.generator;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.tests.soundness.generator.Callable.Slot;
import org.pika.tests.soundness.generator.Scope.Recursion;
import org.pika.tests.soundness.generator.Scope.Size;
import org.pika.tests.soundness.generator.World.Taste;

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
        Type measured = counts ? Type.Scalar.INT : generalised(world.matchable());
        List<Type> variables = counts && world.wants(Taste.GENERICS, 40)
                ? Definition.VARIABLES.subList(0, 1)
                : measured.variables().toList();
        Type result = dice.percent(55) && !counts ? world.around(measured, 25) : over(variables);
        while (group.size() < count) {
            List<Slot> parameters = parameters(dice.between(0, 2), 18, variables);
            int position = dice.between(0, parameters.size());
            parameters.add(position, slot(measured));
            group.add(new Recursion(new Callable(world.names.function(), parameters, slot(result), true), position));
            measured = counts || dice.percent(50) ? measured : partOf(measured);
            result = dice.percent(80) ? result : over(variables);
        }
        for (Recursion member : group) {
            // Of two, each mostly calls the other.
            Scope scope = scope(
                    member.function(),
                    group.stream()
                            .filter(each -> count == 1 || each != member || dice.percent(30))
                            .toList());
            define(member.function(), counts ? byCounter(member, scope) : byConstructor(member, scope));
        }
        group.forEach(member -> world.functions.add(member.function().generalised()));
    }

    /** A function that goes down its argument by tail calls, and ends with a part of it or with a new value. */
    void lookup() {
        Type.Data whole = world.matchable();
        Type result = dice.percent(75) ? partOf(whole) : world.data();
        Callable function = Callable.of(world.names.function(), List.of(Type.Scalar.INT, whole), result, true);
        List<String> equations = new ArrayList<>();
        for (Constructor constructor : whole.constructors()) {
            PatternWriter patterns = new PatternWriter(world);
            String steps = patterns.variable(Type.Scalar.INT, Size.UNRELATED);
            String left = function.name() + " " + steps + " " + patterns.construct(whole, constructor, Size.PART, 0);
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
        List<Type> variables =
                Definition.VARIABLES.subList(0, !isLast && world.wants(Taste.GENERICS, 60) ? dice.between(1, 2) : 0);
        List<Slot> parameters = parameters(dice.percent(4) ? 0 : dice.between(1, 3), isLast ? 0 : 30, variables);
        if (!world.functions.isEmpty() && variables.isEmpty()) {
            // Arguments for the call, so that it works on more than constants.
            List<Type> wanted = closed(Iterables.getLast(world.functions)).types();
            parameters.replaceAll(slot -> wanted.isEmpty() || dice.percent(35) ? slot : slotLike(dice.pick(wanted)));
        }
        Callable function = new Callable(world.names.function(), parameters, slot(result(parameters, variables)), true);
        int named = variables.isEmpty() && dice.percent(10) ? Math.max(0, parameters.size() - 1) : parameters.size();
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
        if (world.functions.isEmpty()
                || type instanceof Type.Arrow
                || inner.binds(Iterables.getLast(world.functions).name())) {
            equations.add(left + right(type, inner, dice.between(2, 5)));
        } else {
            Callable previous = world.functions.get(world.functions.size() - 1);
            equations.add(left + " := "
                    + ExpressionWriter.liveliest(
                            inner, () -> expressions().bindings().letCall(previous, type, inner, dice.between(3, 8)))
                    + ";");
        }
        define(function, equations);
        world.functions.add(function.generalised());
    }

    /** At types of this program. */
    Callable closed(Callable function) {
        Map<Type, Type> binding = new HashMap<>();
        for (Type parameter : function.types()) {
            dice.shuffled(world.types).stream()
                    .filter(type -> parameter instanceof Type.Data && parameter.matches(type, binding))
                    .findFirst();
        }
        function.variables().forEach(variable -> binding.computeIfAbsent(variable, open -> world.argument()));
        return world.layouts.at(function, binding);
    }

    private Type generalised(Type.Data type) {
        return type.is(Definition.Kind.DECLARED) && world.wants(Taste.GENERICS, 60)
                ? type.definition().type()
                : type;
    }

    /** Mostly one that has room for what the function is given or calls for. */
    private Type result(List<Slot> parameters, List<Type> variables) {
        List<Type> given = Stream.concat(
                        parameters.stream(),
                        Lists.reverse(world.functions).stream().limit(1).map(last -> closed(last)
                                .result()))
                .map(Slot::type)
                .filter(type -> !(type instanceof Type.Arrow) && World.isSmall(type))
                .toList();
        if (given.isEmpty() || dice.percent(25)) {
            return over(variables);
        }
        Type last = dice.percent(50) ? Iterables.getLast(given) : dice.pick(given);
        return world.wants(Taste.TUPLES, 50) ? Type.Data.tuple(List.of(dice.pick(given), last)) : last;
    }

    /** A type that may have these variables. */
    private Type over(List<Type> variables) {
        List<Definition> generic = world.definitions.stream()
                .filter(each -> !each.parameters.isEmpty())
                .toList();
        if (variables.isEmpty() || dice.percent(30)) {
            return world.firstOrder();
        }
        return generic.isEmpty() || dice.percent(50)
                ? world.around(dice.pick(variables), 30)
                : world.instance(dice.pick(generic), () -> dice.pick(variables));
    }

    private Type partOf(Type type) {
        List<Type> parts = ((Type.Data) type)
                .constructors().stream()
                        .flatMap(constructor -> constructor.fields().stream())
                        .filter(field -> field instanceof Type.Data data
                                && !data.constructors().isEmpty())
                        .toList();
        return parts.isEmpty() ? type : dice.pick(parts);
    }

    /** Among them is a value of each variable. */
    private List<Slot> parameters(int count, int percentFunctions, List<Type> variables) {
        List<Slot> parameters =
                new ArrayList<>(variables.stream().map(Slot::new).toList());
        for (int i = 0; i < count; i++) {
            if (!dice.percent(percentFunctions)) {
                parameters.add(slot(over(variables)));
            } else {
                parameters.add(new Slot(
                        variables.isEmpty()
                                ? world.arrow()
                                : new Type.Arrow(List.of(over(variables)), over(variables))));
            }
        }
        return dice.shuffled(parameters);
    }

    private Slot slot(Type type) {
        return world.layouts.slot(type);
    }

    private Slot slotLike(Type type) {
        return slot(type instanceof Type.Arrow ? world.data() : type);
    }

    private Slot foreignSlot() {
        return dice.percent(45) ? world.layouts.fixedSlot(world.firstOrder()) : slot(world.scalar());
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
        String step = expressions().lively(result, inner, dice.between(2, 4));
        String ends = counter + " < 1 || " + counter + " > 6";
        return List.of(
                dice.percent(50)
                        ? left + " := if " + ends + " then " + Text.atom(base) + " else " + step + ";"
                        : left + "\n  | " + ends + " := " + base + ";\n  | otherwise := " + step + ";");
    }

    private List<String> byConstructor(Recursion member, Scope scope) {
        Callable function = member.function();
        int arity = function.parameters().size();
        List<String> equations = new ArrayList<>();
        while (equations.size() < 2 && dice.percent(35)) {
            equations.add(special(function, arity, member.position(), scope));
        }
        for (Constructor constructor : dice.shuffled(((Type.Data) member.measured()).constructors())) {
            if (equations.isEmpty() || dice.percent(98)) {
                PatternWriter patterns = new PatternWriter(world);
                String left = left(
                        function,
                        arity,
                        member.position(),
                        patterns.construct(member.measured(), constructor, Size.PART, 0),
                        patterns);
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
            guarded = guard(scope) + " := " + expressions().lively(type, scope, size - 1) + ";\n  | otherwise";
        }
        return guarded + " := " + expressions().lively(type, scope, size) + ";";
    }

    private String guard(Scope scope) {
        return "\n  | " + expressions().lively(Type.Scalar.BOOL, scope, dice.between(0, 3));
    }

    private ExpressionWriter expressions() {
        return new ExpressionWriter(world, dice);
    }

    private void define(Callable function, List<String> equations) {
        declarations.add(signature(function) + "\n" + String.join("\n", equations));
    }

    private String signature(Callable function) {
        return Stream.concat(function.parameters().stream(), Stream.of(function.result()))
                .map(slot -> slot.fixed().isEmpty() ? world.spelling(slot.type()) : slot.fixed())
                .collect(Collectors.joining(" -> ", function.name() + " : ", ";"));
    }
}
