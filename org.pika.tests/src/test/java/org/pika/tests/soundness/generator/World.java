package org.pika.tests.soundness.generator;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.pika.lang.source.LibraryModule;

/** What a program has declared so far. */
final class World {
    /** Each program has only some of these, so that it has much of each, and they meet in every combination. */
    enum Taste {
        FLOATS,
        TUPLES,
        RECORDS,
        GENERICS,
        ARRAYS,
        LIBRARY
    }

    private static final int LARGEST_TYPE = 5;

    final Dice dice;
    final Names names;
    final Layouts layouts;
    final Library library;
    final List<Callable> libraryFunctions;
    final List<Definition> definitions = new ArrayList<>();

    /** The data types without variables that functions are written for. */
    final List<Type.Data> types = new ArrayList<>();

    final Map<Type, String> aliases = new HashMap<>();
    final List<Callable> functions = new ArrayList<>();

    /** Those of the functions that take a number and a value, and often give a part of the value. */
    final List<Callable> lookups = new ArrayList<>();

    private final Map<Type, List<Callable>> libraryByResult = new HashMap<>();
    private final Set<Taste> tastes = EnumSet.noneOf(Taste.class);

    World(long seed, Scheme scheme) {
        dice = new Dice(seed);
        names = new Names(dice);
        Dice apart = new Dice(~seed * 31 + scheme.ordinal());
        layouts = new Layouts(apart, names.with(apart), scheme);
        int appetite = dice.pick(List.of(15, 40, 50, 60, 80));
        Stream.of(Taste.values())
                .filter(taste -> dice.percent(taste == Taste.LIBRARY ? appetite * 2 / 3 : appetite))
                .forEach(tastes::add);
        library = Library.of(modules());
        libraryFunctions = library.functions();
        library.definitions().forEach(names::reserve);
    }

    private List<LibraryModule> modules() {
        List<LibraryModule> modules = new ArrayList<>();
        if (likes(Taste.LIBRARY)) {
            modules.addAll(List.of(LibraryModule.BASICS, LibraryModule.MAYBE, LibraryModule.LIST));
            if (dice.percent(40)) {
                modules.add(dice.pick(
                        List.of(LibraryModule.MAP, LibraryModule.SET, LibraryModule.HEAP, LibraryModule.QUEUE)));
            }
        }
        if (likes(Taste.ARRAYS)) {
            modules.add(LibraryModule.ARRAY);
        }
        if (likes(Taste.FLOATS)) {
            modules.add(LibraryModule.FLOAT);
        }
        return modules;
    }

    List<Callable> libraryGiving(Type type) {
        return libraryByResult.computeIfAbsent(type, result -> CallWriter.giving(result, libraryFunctions.stream()));
    }

    boolean likes(Taste taste) {
        return tastes.contains(taste);
    }

    /** Whether to indulge a taste this time. */
    boolean wants(Taste taste, int chance) {
        return likes(taste) && dice.percent(chance);
    }

    List<Callable> constructors() {
        return types.stream()
                .filter(type -> type.is(Definition.Kind.DECLARED))
                .flatMap(type ->
                        type.constructors().stream().map(each -> Callable.of(each.name(), each.fields(), type, false)))
                .toList();
    }

    Type scalar() {
        return wants(Taste.FLOATS, 30) ? Type.Scalar.FLOAT : dice.percent(78) ? Type.Scalar.INT : Type.Scalar.BOOL;
    }

    /** The types that came last are the likeliest, so that a program's functions fit together. */
    Type.Data data() {
        return dice.percent(30) ? Iterables.getLast(types) : dice.pick(types);
    }

    /** One with constructors in sight. */
    Type.Data matchable() {
        return Stream.generate(this::data)
                .filter(type -> !type.constructors().isEmpty())
                .findFirst()
                .orElseThrow();
    }

    Type firstOrder() {
        return types.isEmpty() || dice.percent(38) ? scalar() : around(data(), 12);
    }

    /** A type for a variable, which keeps its instances small. */
    Type argument() {
        return Stream.generate(this::firstOrder)
                .filter(type -> type.within().count() < LARGEST_TYPE)
                .findFirst()
                .orElseThrow();
    }

    static boolean isSmall(Type type) {
        return type.within().count() <= 2 * LARGEST_TYPE;
    }

    /** The type, or so often in a hundred, a tuple or an array with it inside. */
    Type around(Type type, int chance) {
        if (wants(Taste.TUPLES, chance)) {
            List<Type> parts = new ArrayList<>(List.of(type));
            for (int i = dice.percent(75) ? 1 : dice.between(2, 3); i > 0; i--) {
                parts.add(argument());
            }
            return Type.Data.tuple(dice.shuffled(parts));
        }
        return wants(Taste.ARRAYS, chance) ? Type.Data.array(type) : type;
    }

    Type.Data instance(Definition definition, Supplier<Type> argument) {
        return new Type.Data(
                definition,
                definition.parameters.stream().map(each -> argument.get()).toList());
    }

    /** Often the type of a partial application, so that there is one to pass. */
    Type.Arrow arrow() {
        Callable model = dice.pick(functions.isEmpty() || dice.percent(30) ? constructors() : functions);
        int given = Math.max(0, model.parameters().size() - dice.between(1, 2));
        if (dice.percent(50)
                && model.typeAfter(given) instanceof Type.Arrow arrow
                && arrow.isClosed()
                && arrow.parameters().stream().noneMatch(Type.Arrow.class::isInstance)) {
            return arrow;
        }
        if (dice.percent(50)) {
            return new Type.Arrow(dice.percent(70) ? List.of(scalar()) : List.of(scalar(), scalar()), scalar());
        }
        return new Type.Arrow(
                dice.percent(70) ? List.of(firstOrder()) : List.of(firstOrder(), firstOrder()), firstOrder());
    }

    /** As a signature has it. */
    String spelling(Type type) {
        return aliases.getOrDefault(type, type.text());
    }
}
