package org.pika.lang.core;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.pika.synth.ssl.ScalarKind;

/** What a value is, whatever its layout. It has no variables. */
public sealed interface Type {
    /** The types that fit in a register. */
    enum Scalar implements Type {
        INT,
        BOOL,
        FLOAT;

        public static Scalar of(ScalarKind kind) {
            return valueOf(kind.name());
        }

        /** Its row in the table of scalars. */
        public ScalarKind kind() {
            return ScalarKind.valueOf(name());
        }
    }

    /**
     * An algebraic data type, a tuple or an array.
     *
     * @param name unique in the {@link Program}, so it alone is compared: arguments may share parts many times over
     */
    record Data(String name, Family family, List<Type> arguments) implements Type {
        /** A declared type without parameters. */
        public Data(String name) {
            this(name, new Family.Declared(name), List.of());
        }

        public boolean isArray() {
            return family instanceof Family.Array;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Data data && name.equals(data.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** A function. Arrows are flattened: the result is never a function. */
    record Arrow(List<Type> parameters, Type result) implements Type {}

    /** The type of a function whose result may be a function again. Without parameters, it is the result. */
    static Type function(List<Type> parameters, Type result) {
        List<Type> all = new ArrayList<>(parameters);
        all.addAll(result.positions());
        int last = all.size() - 1;
        return last == 0 ? result : new Arrow(List.copyOf(all.subList(0, last)), all.get(last));
    }

    /** The parameters and then the result. Any type but a function's is its own result. */
    default List<Type> positions() {
        if (!(this instanceof Arrow arrow)) {
            return List.of(this);
        }
        List<Type> positions = new ArrayList<>(arrow.parameters);
        positions.add(arrow.result);
        return positions;
    }

    /** As it would be written: {@code List (Int, Bool)}. What lies very deep is left out. */
    default String show() {
        return show(this, 8);
    }

    private static String show(Type type, int depth) {
        return depth == 0
                ? "..."
                : type.match(
                        scalar -> scalar.kind().inPika(),
                        data -> data.family.show(
                                data.arguments, part -> show(part, depth - 1), part -> showAtom(part, depth - 1)),
                        arrow -> arrow.positions().stream()
                                .map(part -> part instanceof Arrow ? showAtom(part, depth - 1) : show(part, depth - 1))
                                .collect(Collectors.joining(" -> ")));
    }

    private static String showAtom(Type type, int depth) {
        boolean isAtom = type.match(
                scalar -> true,
                data -> data.arguments.isEmpty() || data.family instanceof Family.Tuple,
                arrow -> false);
        return isAtom ? show(type, depth) : "(" + show(type, depth) + ")";
    }

    default <T> T match(Function<Scalar, T> scalar, Function<Data, T> data, Function<Arrow, T> arrow) {
        if (this instanceof Scalar it) {
            return scalar.apply(it);
        } else if (this instanceof Data it) {
            return data.apply(it);
        }
        return arrow.apply((Arrow) this);
    }
}
