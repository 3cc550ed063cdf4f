package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Type;

/** Declares data types. The first constructor of each builds a value from types that came before. */
record TypeWriter(World world, Dice dice, List<String> declarations) {
    void enumeration() {
        Type.Data type = new Type.Data(world.names.type("E"));
        List<List<Type>> shapes = new ArrayList<>();
        for (int i = dice.between(1, 3); i > 0; i--) {
            shapes.add(List.of());
        }
        declare(type, shapes);
    }

    /** One type, or two that refer to each other. */
    void group(int count) {
        List<Type.Data> group = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            group.add(new Type.Data(world.names.type("T")));
        }
        for (int i = 0; i < count; i++) {
            List<List<Type>> shapes = new ArrayList<>();
            shapes.add(dice.percent(75) ? List.of() : fields(List.of()));
            Type.Data next = group.get((i + 1) % count);
            if (count > 1 || dice.percent(90)) {
                shapes.add(fields(dice.percent(65) ? List.of(next) : List.of(next, dice.pick(group))));
            }
            while (shapes.size() < 4 && dice.percent(25)) {
                shapes.add(dice.percent(25) ? List.of() : fields(dice.percent(50) ? List.of(next) : List.of()));
            }
            declare(group.get(i), shapes);
        }
    }

    private List<Type> fields(List<Type> recursive) {
        List<Type> fields = new ArrayList<>(recursive);
        for (int i = dice.percent(70) ? 1 : dice.between(0, 2); i > 0; i--) {
            fields.add(world.types.isEmpty() || dice.percent(65) ? world.scalar() : world.data());
        }
        return dice.shuffled(fields);
    }

    private void declare(Type.Data type, List<List<Type>> shapes) {
        List<Constructor> constructors = new ArrayList<>();
        for (List<Type> fields : shapes) {
            String name = world.names.constructor(fields.isEmpty() ? "N" : "C");
            constructors.add(new Constructor(type, name, constructors.size(), fields));
        }
        world.types.put(type, constructors);
        declarations.add(dice.shuffled(constructors).stream()
                .map(constructor -> constructor.name()
                        + constructor.fields().stream()
                                .map(field -> " " + World.text(field))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining(" | ", "data " + type.name() + " := ", ";")));
    }
}
