package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.List;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Type;
import org.pika.tests.soundness.generator.Scope.Size;
import org.pika.tests.soundness.generator.Scope.Variable;

/** Writes the patterns of one equation or arm, and collects their variables. */
final class PatternWriter {
    private final World world;
    private final Dice dice;
    private final List<Variable> bound = new ArrayList<>();

    PatternWriter(World world) {
        this.world = world;
        this.dice = world.dice;
    }

    List<Variable> bound() {
        return bound;
    }

    String variable(Type type, Size size) {
        String name = world.names.variable(bound.stream().map(Variable::name).toList());
        bound.add(new Variable(name, type, size));
        return name;
    }

    String irrefutable(Type type, Size size) {
        return dice.percent(8) ? "_" : variable(type, type instanceof Type.Data ? size : Size.UNRELATED);
    }

    /** Its fields are of the given size, and are refutable down to the given depth. */
    String construct(Constructor constructor, Size parts, int depth) {
        StringBuilder text = new StringBuilder(constructor.name());
        for (Type field : constructor.fields()) {
            boolean looksInside = depth > 0 && dice.percent(field instanceof Type.Data ? 70 : 30);
            text.append(' ').append(looksInside ? refutable(field, parts, depth - 1) : irrefutable(field, parts));
        }
        return World.atom(text.toString());
    }

    String refutable(Type type, Size parts, int depth) {
        if (type instanceof Type.Data) {
            List<Constructor> constructors = world.types.get(type);
            Constructor constructor = dice.pick(constructors);
            return construct(constructor.fields().isEmpty() ? dice.pick(constructors) : constructor, parts, depth);
        }
        if (type instanceof Type.Arrow) {
            return variable(type, Size.UNRELATED);
        }
        return dice.pick(type == Type.Scalar.INT ? "0 1 2 3 (-1)" : "true false True False");
    }
}
