package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Type;

/** What a program has declared so far. */
final class World {
    record LayoutHead(String name, Type type, String root, List<String> parameters) {}

    /** A position of a signature. Its text is {@code fixed} if that names a layout or a {@code Ptr}. */
    record Slot(Type type, String fixed) {
        Slot(Type type) {
            this(type, "");
        }
    }

    /** Something that can be called, or named if it has no parameters. */
    record Callable(String name, List<Slot> parameters, Slot result, boolean takesInstantiate) {
        static Callable of(String name, List<Type> parameters, Type result, boolean takesInstantiate) {
            return new Callable(name, parameters.stream().map(Slot::new).toList(), new Slot(result), takesInstantiate);
        }

        List<Type> types() {
            return parameters.stream().map(Slot::type).toList();
        }

        Type typeAfter(int arguments) {
            List<Type> rest = types().subList(arguments, parameters.size());
            return rest.isEmpty() ? result.type() : new Type.Arrow(rest, result.type());
        }
    }

    final Dice dice;
    final Names names;
    final Map<Type, List<Constructor>> types = new LinkedHashMap<>();
    final List<LayoutHead> layouts = new ArrayList<>();
    final List<Callable> functions = new ArrayList<>();

    /** Those of the functions that take a number and a value, and often give a part of the value. */
    final List<Callable> lookups = new ArrayList<>();

    World(long seed) {
        dice = new Dice(seed);
        names = new Names(dice);
    }

    List<LayoutHead> layoutsOf(Type type) {
        return layouts.stream().filter(layout -> layout.type().equals(type)).toList();
    }

    List<Callable> constructors() {
        return types.values().stream()
                .flatMap(List::stream)
                .map(constructor -> Callable.of(constructor.name(), constructor.fields(), constructor.type(), false))
                .toList();
    }

    Type scalar() {
        return dice.percent(80) ? Type.Scalar.INT : Type.Scalar.BOOL;
    }

    /** The types that were declared last are the likeliest, so that a program's functions fit together. */
    Type data() {
        List<Type> all = List.copyOf(types.keySet());
        return dice.percent(50) ? all.get(all.size() - 1) : dice.pick(all);
    }

    Type firstOrder() {
        return dice.percent(62) ? data() : scalar();
    }

    /** Often the type of a partial application, so that there is one to pass. */
    Type.Arrow arrow() {
        Callable model = dice.pick(functions.isEmpty() || dice.percent(30) ? constructors() : functions);
        int given = Math.max(0, model.parameters().size() - dice.between(1, 2));
        if (dice.percent(50)
                && model.typeAfter(given) instanceof Type.Arrow arrow
                && arrow.parameters().stream().noneMatch(Type.Arrow.class::isInstance)) {
            return arrow;
        }
        if (dice.percent(50)) {
            return new Type.Arrow(dice.percent(70) ? List.of(scalar()) : List.of(scalar(), scalar()), scalar());
        }
        return new Type.Arrow(
                dice.percent(70) ? List.of(firstOrder()) : List.of(firstOrder(), firstOrder()), firstOrder());
    }

    String layout(Type type) {
        return dice.pick(layoutsOf(type)).name();
    }

    /** The forms of an {@code instantiate} or a {@code %generate}. */
    String instance(Callable callable) {
        return callable.parameters().stream()
                        .map(slot -> form(slot) + (slot.type() instanceof Type.Data ? mode() : ""))
                        .collect(Collectors.joining(", ", "[", "] "))
                + atom(form(callable.result()));
    }

    private String mode() {
        return dice.percent(50) ? "[mutable]" : dice.percent(20) ? "[readonly]" : "";
    }

    private String form(Slot slot) {
        if (!slot.fixed().isEmpty()) {
            return slot.fixed();
        }
        return slot.type() instanceof Type.Scalar && dice.percent(8) ? "Ptr " + text(slot.type()) : laid(slot.type());
    }

    private String laid(Type type) {
        if (type instanceof Type.Arrow arrow) {
            return arrow.parameters().stream().map(part -> laid(part) + " -> ").collect(Collectors.joining())
                    + laid(arrow.result());
        }
        return type instanceof Type.Data ? layout(type) : text(type);
    }

    static String text(Type type) {
        if (type instanceof Type.Arrow arrow) {
            return arrow.parameters().stream().map(part -> text(part) + " -> ").collect(Collectors.joining("", "(", ""))
                    + text(arrow.result()) + ")";
        }
        return type instanceof Type.Data data ? data.name() : type == Type.Scalar.INT ? "Int" : "Bool";
    }

    static String atom(String text) {
        return text.contains(" ") || text.startsWith("-") ? "(" + text + ")" : text;
    }
}
