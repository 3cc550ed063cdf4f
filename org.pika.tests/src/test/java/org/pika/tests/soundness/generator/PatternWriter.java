package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    /** Nothing can make a value of a type variable, so its name is one that nothing hides. */
    String variable(Type type, Size size) {
        String name = type instanceof Type.Variable
                ? world.names.plain("item")
                : world.names.variable(bound.stream().map(Variable::name).toList());
        bound.add(new Variable(name, type, size));
        return name;
    }

    String irrefutable(Type type, Size size) {
        if (type instanceof Type.Data data && data.constructors().size() == 1 && dice.percent(40)) {
            return construct(data, data.constructors().get(0), size, 0);
        }
        return !(type instanceof Type.Variable) && dice.percent(8)
                ? "_"
                : variable(type, type instanceof Type.Data ? size : Size.UNRELATED);
    }

    /** Its fields are of the given size, and are refutable down to the given depth. */
    String construct(Type type, Constructor constructor, Size parts, int depth) {
        String whole = dice.percent(12) ? variable(type, Size.UNRELATED) + "@" : "";
        List<String> fields = constructor.fields().stream()
                .map(field -> field(field, parts, depth))
                .toList();
        return whole + Text.atom(Text.applied(constructor.name(), fields));
    }

    private String field(Type type, Size parts, int depth) {
        boolean looksInside = depth > 0 && dice.percent(type instanceof Type.Data ? 70 : 30);
        return looksInside ? refutable(type, parts, depth - 1) : irrefutable(type, parts);
    }

    String refutable(Type type, Size parts, int depth) {
        if (type instanceof Type.Data data && !data.constructors().isEmpty()) {
            List<Constructor> constructors = data.constructors();
            if (data.definition().isList() && dice.percent(40)) {
                return Stream.generate(() -> field(constructors.get(1).fields().get(0), parts, depth))
                        .limit(dice.between(0, 2))
                        .collect(Collectors.joining(", ", "[", "]"));
            }
            Constructor constructor = dice.pick(constructors);
            return construct(
                    type,
                    constructor.fields().isEmpty() ? dice.pick(constructors) : constructor,
                    parts,
                    constructors.size() == 1 ? Math.max(depth, dice.between(0, 1)) : depth);
        } else if (type.equals(Type.Data.array(Type.Scalar.INT))) {
            return ScalarWriter.string(dice);
        } else if (type == Type.Scalar.INT) {
            return dice.pick("0 0 1 1 2 3 (-1) (-1) 0x2 '\\1' '\\n'");
        }
        return type == Type.Scalar.BOOL ? dice.pick("true false True False") : variable(type, Size.UNRELATED);
    }
}
