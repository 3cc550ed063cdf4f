package org.pika.tests.soundness.generator;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** A type as the generator knows it, apart from all that the compiler has. */
sealed interface Type {
    enum Scalar implements Type {
        INT,
        BOOL,
        FLOAT
    }

    record Variable(String name) implements Type {}

    record Data(Definition definition, List<Type> arguments) implements Type {
        static Data tuple(List<Type> parts) {
            return new Data(Definition.tuple(parts.size()), parts);
        }

        static Data array(Type item) {
            return new Data(Definition.ARRAY, List.of(item));
        }

        boolean is(Definition.Kind kind) {
            return definition.kind == kind;
        }

        List<Constructor> constructors() {
            Map<Type, Type> binding = new HashMap<>();
            definition.parameters.forEach(parameter -> binding.put(parameter, arguments.get(binding.size())));
            return definition.constructors.stream()
                    .map(each -> new Constructor(each.name(), Type.at(each.fields(), binding), each.labels()))
                    .toList();
        }
    }

    record Arrow(List<Type> parameters, Type result) implements Type {}

    default List<Type> parts() {
        if (this instanceof Arrow arrow) {
            return Stream.concat(arrow.parameters.stream(), Stream.of(arrow.result))
                    .toList();
        }
        return this instanceof Data data ? data.arguments : List.of();
    }

    /** Itself, and all that is written within it. */
    default Stream<Type> within() {
        return Stream.concat(Stream.of(this), parts().stream().flatMap(Type::within));
    }

    default Stream<Type> variables() {
        return within().filter(Variable.class::isInstance).distinct();
    }

    default boolean isClosed() {
        return variables().findAny().isEmpty();
    }

    default Type at(Map<Type, Type> binding) {
        if (this instanceof Arrow arrow) {
            return new Arrow(at(arrow.parameters, binding), arrow.result.at(binding));
        }
        return this instanceof Data data
                ? new Data(data.definition, at(data.arguments, binding))
                : binding.getOrDefault(this, this);
    }

    static List<Type> at(List<Type> types, Map<Type, Type> binding) {
        return types.stream().map(type -> type.at(binding)).toList();
    }

    /** Binds this type's variables so that it becomes the other, or else binds none. No variable is a function. */
    default boolean matches(Type other, Map<Type, Type> binding) {
        Map<Type, Type> trial = new HashMap<>(binding);
        boolean fits;
        if (this instanceof Variable) {
            fits = !(other instanceof Arrow)
                    && trial.computeIfAbsent(this, free -> other).equals(other);
        } else if (this instanceof Data data) {
            fits = other instanceof Data its && data.definition == its.definition;
        } else {
            fits = this instanceof Arrow
                    ? other instanceof Arrow && parts().size() == other.parts().size()
                    : this == other;
        }
        for (int i = 0; fits && i < parts().size(); i++) {
            fits = parts().get(i).matches(other.parts().get(i), trial);
        }
        if (fits) {
            binding.putAll(trial);
        }
        return fits;
    }

    default String text() {
        List<String> parts = parts().stream().map(Type::text).toList();
        if (this instanceof Data data) {
            return Text.applied(data.definition.name, parts);
        } else if (this instanceof Scalar scalar) {
            return scalar.name().charAt(0) + scalar.name().substring(1).toLowerCase(Locale.ROOT);
        }
        return this instanceof Variable variable ? variable.name : "(" + String.join(" -> ", parts) + ")";
    }
}
