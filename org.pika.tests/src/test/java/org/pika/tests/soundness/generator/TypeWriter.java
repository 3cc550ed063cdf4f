package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.tests.soundness.generator.World.Taste;

/** Makes up data types, and writes their declarations once their layouts have names. */
record TypeWriter(World world, Dice dice) {
    void enumeration() {
        Definition type = new Definition(Definition.Kind.DECLARED, world.names.type("E"), List.of());
        for (int i = dice.percent(85) ? dice.between(1, 3) : dice.between(4, 10); i > 0; i--) {
            add(type, List.of());
        }
        adopt(type);
    }

    /** A type that does not contain itself. Some are too wide to go by value, or have more tags than spare bits. */
    void flat() {
        Definition type = new Definition(Definition.Kind.DECLARED, world.names.type("R"), parameters());
        for (int i = dice.percent(50) ? 1 : dice.percent(88) ? dice.between(2, 4) : 10; i > 0; i--) {
            int count = type.constructors.size() > 2 ? dice.between(0, 1) : dice.percent(92) ? dice.between(0, 3) : 9;
            add(type, fields(type, List.of(), i == 1 ? Math.max(count, 1) : count));
        }
        adopt(type);
    }

    /** The type that brackets stand for, if the library does not bring it. */
    void list() {
        Definition type = new Definition(
                Definition.Kind.DECLARED,
                world.names.type("Seq"),
                Definition.VARIABLES.subList(0, world.likes(Taste.GENERICS) ? 1 : 0));
        Type item = type.parameters.isEmpty() ? world.argument() : type.parameters.get(0);
        type.constructors.addAll(
                List.of(new Constructor("Nil", List.of()), new Constructor("Cons", List.of(item, type.type()))));
        adopt(type);
    }

    /** One type that contains itself, or two that refer to each other. */
    void group(int count) {
        List<Type> parameters = parameters();
        List<Definition> group = Stream.generate(
                        () -> new Definition(Definition.Kind.DECLARED, world.names.type("T"), parameters))
                .limit(count)
                .toList();
        for (int i = 0; i < count; i++) {
            Definition type = group.get(i);
            Type next = group.get((i + 1) % count).type();
            add(type, dice.percent(75) ? List.of() : fields(type, List.of()));
            add(
                    type,
                    fields(
                            type,
                            dice.percent(65)
                                    ? List.of(next)
                                    : List.of(wrapped(next), dice.pick(group).type())));
            while (type.constructors.size() < 5 && dice.percent(30)) {
                add(
                        type,
                        dice.percent(30)
                                ? List.of()
                                : fields(type, dice.percent(50) ? List.of(wrapped(next)) : List.of()));
            }
        }
        group.forEach(this::adopt);
    }

    /** From now on, functions are written for it. */
    void adopt(Definition type) {
        world.definitions.add(type);
        for (int i = type.parameters.isEmpty() || dice.percent(70) ? 1 : 2; i > 0; i--) {
            world.types.add(world.instance(type, world::argument));
        }
    }

    private List<Type> parameters() {
        return Definition.VARIABLES.subList(0, world.wants(Taste.GENERICS, 70) ? dice.percent(80) ? 1 : 2 : 0);
    }

    /** The type, perhaps as an argument of another. */
    private Type wrapped(Type type) {
        List<Definition> generic = world.definitions.stream()
                .filter(each -> each.kind == Definition.Kind.DECLARED && !each.parameters.isEmpty())
                .toList();
        return generic.isEmpty() || dice.percent(70)
                ? world.around(type, 20)
                : world.instance(dice.pick(generic), () -> type);
    }

    private List<Type> fields(Definition type, List<Type> recursive) {
        return fields(type, recursive, dice.percent(60) ? 1 : dice.between(0, 3));
    }

    private List<Type> fields(Definition type, List<Type> recursive, int others) {
        List<Type> fields = new ArrayList<>(recursive);
        for (int i = others; i > 0; i--) {
            if (!type.parameters.isEmpty() && dice.percent(50)) {
                Type variable = dice.pick(type.parameters);
                fields.add(dice.percent(70) ? variable : wrapped(variable));
            } else {
                fields.add(world.types.isEmpty() || dice.percent(60) ? world.around(world.scalar(), 12) : world.data());
            }
        }
        return dice.shuffled(fields);
    }

    /** A label that the type has already is often shared, and now and then so is one of another type. */
    private void add(Definition type, List<Type> fields) {
        List<String> labels = new ArrayList<>();
        for (Type field : world.wants(Taste.RECORDS, 75) ? fields : List.<Type>of()) {
            Stream<String> own = type.constructors.stream().flatMap(each -> each.labels().stream()
                    .filter(label ->
                            each.fields().get(each.labels().indexOf(label)).equals(field)));
            List<String> taken = Stream.concat(
                            labels.stream(), type.constructors.stream().flatMap(each -> each.labels().stream()))
                    .toList();
            labels.add(own.filter(label -> !labels.contains(label) && dice.percent(70))
                    .findFirst()
                    .orElseGet(() -> world.names.variable(taken)));
        }
        type.constructors.add(new Constructor(world.names.constructor(fields.isEmpty() ? "N" : "C"), fields, labels));
    }

    String declaration(Definition type) {
        return dice.shuffled(type.constructors).stream()
                .map(this::declaration)
                .collect(Collectors.joining(" | ", "data " + type.type().text() + " := ", ";"));
    }

    private String declaration(Constructor constructor) {
        Map<Integer, String> stated = world.layouts.stated.getOrDefault(constructor.name(), Map.of());
        List<String> fields = new ArrayList<>();
        constructor.fields().forEach(field -> fields.add(stated.getOrDefault(fields.size(), field.text())));
        return constructor.labels().isEmpty()
                ? Text.applied(constructor.name(), fields)
                : IntStream.range(0, fields.size())
                        .mapToObj(i -> constructor.labels().get(i) + " : " + fields.get(i))
                        .collect(Collectors.joining(", ", constructor.name() + " { ", " }"));
    }

    /** Another name for one of the types, which may have a parameter. */
    String alias() {
        Type.Data type = world.data();
        String name = world.names.type("Alias");
        if (type.arguments().isEmpty() || dice.percent(50)) {
            world.aliases.put(type, name);
            return "type " + name + " := " + type.text() + ";";
        }
        List<Type> arguments = new ArrayList<>(type.arguments());
        world.aliases.put(
                type,
                Text.applied(
                        name, List.of(arguments.set(0, new Type.Variable("k")).text())));
        return "type " + name + " k := " + new Type.Data(type.definition(), arguments).text() + ";";
    }
}
