package org.pika.tests.soundness.generator;

import static org.pika.tests.soundness.generator.Type.Scalar.INT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes what builds data and takes it apart without a pattern: constructors, brackets, labels and arrays. */
record DataWriter(ExpressionWriter expressions, World world, Dice dice) {
    String leaf(Type.Data type, Scope scope) {
        if (type.is(Definition.Kind.ARRAY)) {
            return newArray(type, scope, 0);
        }
        return type.is(Definition.Kind.ABSTRACT)
                ? type.definition().name + ".empty"
                : construct(type.constructors().get(0), scope, 0);
    }

    String operation(Type.Data type, Scope scope, int size) {
        List<Constructor> all = type.constructors();
        if (type.is(Definition.Kind.ARRAY)) {
            return scope.of(type).isEmpty() && dice.percent(45)
                    ? newArray(type, scope, size)
                    : changedArray(type, scope, size);
        } else if (type.is(Definition.Kind.ABSTRACT)) {
            return expressions.calls().ofLibrary(type, scope, size);
        } else if (type.definition().isList() && dice.percent(30)) {
            List<Type> items =
                    Collections.nCopies(dice.between(0, 3), all.get(1).fields().get(0));
            return "[" + String.join(", ", expressions.several(items, scope, size)) + "]";
        }
        Constructor constructor = all.get(all.size() > 1 ? dice.between(1, all.size() - 1) : 0);
        if (!constructor.labels().isEmpty() && !scope.of(type).isEmpty() && dice.percent(50)) {
            String record = dice.pick(scope.of(type));
            return where(
                    record,
                    type,
                    constructor,
                    record + braces(constructor, dice.between(1, 2), scope, size),
                    () -> record);
        }
        return construct(constructor, scope, size);
    }

    /** The ways to get a value of the type out of a variable, by a label or an index. */
    List<Supplier<String>> selections(Type wanted, Scope scope, int size) {
        List<Supplier<String>> ways = new ArrayList<>();
        for (Scope.Variable variable : scope.variables()) {
            String name = variable.name();
            if (variable.type() instanceof Type.Data data) {
                if (data.equals(Type.Data.array(wanted))) {
                    ways.add(() -> unlessEmpty(
                            name,
                            "Array.at " + index(name, scope, size) + " " + name,
                            () -> expressions.write(wanted, scope, 0)));
                }
                if (data.is(Definition.Kind.ARRAY) && wanted == INT) {
                    ways.add(() -> "Array.size " + name);
                }
                for (Constructor constructor : data.constructors()) {
                    IntStream.range(0, constructor.labels().size())
                            .filter(i -> constructor.fields().get(i).equals(wanted))
                            .forEach(i -> ways.add(() -> where(
                                    name,
                                    data,
                                    constructor,
                                    name + "." + constructor.labels().get(i),
                                    () -> expressions.write(wanted, scope, 0))));
                }
            }
        }
        return ways;
    }

    /** Mostly, a label is used only where the record is known to have it. */
    private String where(
            String record, Type.Data type, Constructor constructor, String use, Supplier<String> otherwise) {
        return type.constructors().size() == 1 || dice.percent(20)
                ? use
                : "case " + record + " of { " + constructor.name()
                        + " _".repeat(constructor.fields().size()) + " := " + use + "; _ := " + otherwise.get() + " }";
    }

    private String construct(Constructor constructor, Scope scope, int size) {
        return constructor.labels().isEmpty() || dice.percent(60)
                ? Text.applied(constructor.name(), expressions.several(constructor.fields(), scope, size))
                : constructor.name() + braces(constructor, constructor.fields().size(), scope, size);
    }

    private String braces(Constructor constructor, int most, Scope scope, int size) {
        List<String> labels =
                dice.shuffled(constructor.labels()).stream().limit(most).toList();
        List<Type> types = labels.stream()
                .map(label -> constructor.fields().get(constructor.labels().indexOf(label)))
                .toList();
        Iterator<String> values = expressions.several(types, scope, size).iterator();
        return labels.stream()
                .map(label -> label + " := " + values.next())
                .collect(Collectors.joining(", ", " { ", " }"));
    }

    private String newArray(Type.Data type, Scope scope, int size) {
        Type item = type.arguments().get(0);
        return dice.choice()
                .or(1, () -> "Array.empty")
                .or(item == INT ? 2 : 0, () -> ScalarWriter.string(dice))
                .or(3, () -> "Array.filled " + dice.between(1, 3) + " " + expressions.operand(item, scope, size))
                .or(
                        size == 0 ? 0 : 1,
                        () -> "Array.filled (" + expressions.operand(INT, scope, 0) + " % 7) "
                                + expressions.operand(item, scope, size))
                .or(
                        size == 0 ? 0 : 2,
                        () -> "Array.generate 3 "
                                + expressions.operand(new Type.Arrow(List.of(INT), item), scope, size))
                .make();
    }

    private String changedArray(Type.Data type, Scope outer, int size) {
        Type item = type.arguments().get(0);
        boolean isNamed = !outer.of(type).isEmpty() && dice.percent(70);
        String array = isNamed ? dice.pick(outer.of(type)) : world.names.variable(List.of());
        String binding =
                isNamed ? "" : "let " + array + " := " + expressions.write(type, outer, (size + 1) / 2) + " in ";
        Scope scope = isNamed ? outer : outer.with(array, type);
        int rest = isNamed ? size : size / 2;
        if (dice.percent(30)) {
            return binding + "Array.push " + expressions.operand(item, scope, rest) + " " + array;
        }
        String change = dice.choice()
                .or(
                        3,
                        () -> "Array.put " + index(array, scope, 0) + " " + expressions.operand(item, scope, rest) + " "
                                + array)
                .or(1, () -> "Array.swap " + index(array, scope, 0) + " " + index(array, scope, rest) + " " + array)
                .or(
                        3,
                        () -> "Array.update " + index(array, scope, 0) + " "
                                + expressions.operand(new Type.Arrow(List.of(item), item), scope, rest) + " " + array)
                .or(2, () -> {
                    PatternWriter patterns = new PatternWriter(world);
                    String pair = "(" + patterns.irrefutable(item, Scope.Size.UNRELATED) + ", "
                            + patterns.variable(type, Scope.Size.UNRELATED) + ")";
                    return "let " + pair + " := Array.pop " + array + " in "
                            + expressions.write(type, scope.with(patterns.bound()), rest);
                })
                .make();
        return binding + unlessEmpty(array, change, () -> array);
    }

    private String unlessEmpty(String array, String use, Supplier<String> otherwise) {
        return dice.percent(25)
                ? use
                : "if Array.size " + array + " == 0 then " + Text.atom(otherwise.get()) + " else " + use;
    }

    /** One in five may be out of range. */
    private String index(String array, Scope scope, int size) {
        String number = expressions.operand(INT, scope, size);
        return dice.percent(20)
                ? number
                : dice.percent(30) ? "0" : "((" + number + " .&. 7) % Array.size " + array + ")";
    }
}
