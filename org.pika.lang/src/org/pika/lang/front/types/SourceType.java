package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.core.Family;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;
import org.pika.synth.ssl.ScalarKind;

/** A type while a file is being checked. Unlike the core's, it may be partly or wholly unknown. */
public sealed interface SourceType {
    /** The types without parts. {@code UNKNOWN} follows from an error, and fits everything so as to cause no more. */
    enum Basic implements SourceType {
        INT,
        BOOL,
        FLOAT,
        UNKNOWN;

        static Basic of(ScalarKind kind) {
            return valueOf(kind.name());
        }
    }

    /** Its row in the table of scalars, if it is one. */
    default Optional<ScalarKind> scalar() {
        return Stream.of(ScalarKind.values())
                .filter(kind -> this == Basic.of(kind))
                .findFirst();
    }

    /** A type variable of the declaration at hand. It stands for every type, so it is equal to no other. */
    record Rigid(String name) implements SourceType {}

    /** What lies in memory or has parts that do, with the types that it is made of. */
    sealed interface Applied extends SourceType {
        List<SourceType> arguments();

        /** The same with other arguments. */
        Applied with(List<SourceType> others);

        /** The core's name for what it applies, under some naming of the data types. */
        default Family family(Function<DataDeclaration, String> names) {
            if (this instanceof Data data) {
                return new Family.Declared(names.apply(data.declaration()));
            }
            return this instanceof Tuple ? new Family.Tuple(arguments().size()) : new Family.Array();
        }

        /** Whether the two differ at most in their arguments. */
        default boolean isLike(Applied other) {
            return arguments().size() == other.arguments().size() && equals(other.with(arguments()));
        }
    }

    /** A data type, with an argument for each of its parameters. */
    record Data(DataDeclaration declaration, List<SourceType> arguments) implements Applied {
        /** The type over its own variables. */
        public Data(DataDeclaration declaration) {
            this(
                    declaration,
                    Generics.parameters(declaration).stream()
                            .<SourceType>map(Rigid::new)
                            .toList());
        }

        @Override
        public Applied with(List<SourceType> others) {
            return new Data(declaration, others);
        }
    }

    /** A tuple of two or more parts. */
    record Tuple(List<SourceType> arguments) implements Applied {
        @Override
        public Applied with(List<SourceType> others) {
            return new Tuple(others);
        }
    }

    /** An array. A {@code String} is one of {@code Int}s. */
    record Array(List<SourceType> arguments) implements Applied {
        public Array(SourceType item) {
            this(List.of(item));
        }

        @Override
        public Applied with(List<SourceType> others) {
            return new Array(others);
        }
    }

    /** A function of one parameter, whose result may be a function again. */
    record Arrow(SourceType parameter, SourceType result) implements SourceType {}

    /** A type that inference has yet to find. */
    final class Hole implements SourceType {
        SourceType filling;

        /** What filled it, in words, or null. */
        Supplier<String> reason;
    }

    /** The type that a written type or layout stands for. */
    static SourceType of(TypeSyntax syntax) {
        return WrittenType.of(syntax).type();
    }

    /** The type that a declaration is, names or lays out, over its own variables. */
    static SourceType of(TypeDeclaration declaration) {
        return Syntax.isResolved(declaration)
                ? TypeExpansion.of(declaration).map(WrittenType::type).orElse(Basic.UNKNOWN)
                : Basic.UNKNOWN;
    }

    /** The type of a function that {@code user} names. */
    static SourceType of(EObject user, Signature function) {
        return Damage.isReliable(user, function) ? of(function.getType()) : Basic.UNKNOWN;
    }

    static SourceType of(Instance instance) {
        return instance == null ? Basic.UNKNOWN : WrittenType.of(instance).type();
    }

    /** The type of a constructor as a function of its fields. */
    static SourceType of(ConstructorDeclaration constructor) {
        return function(constructor.getFields().stream().map(SourceType::of).toList(), new Data((DataDeclaration)
                constructor.eContainer()));
    }

    static SourceType function(List<SourceType> parameters, SourceType result) {
        SourceType type = result;
        for (int i = parameters.size() - 1; i >= 0; i--) {
            type = new Arrow(parameters.get(i), type);
        }
        return type;
    }

    /** The function from all but the last of these to the last. */
    static SourceType over(List<SourceType> types) {
        return function(types.subList(0, types.size() - 1), types.get(types.size() - 1));
    }

    /** This type, or what its hole has been filled with. */
    default SourceType known() {
        SourceType type = this;
        while (type instanceof Hole hole && hole.filling != null) {
            type = hole.filling;
        }
        return type;
    }

    /** As {@link #known}, but the last hole on the way there if there is one, since that knows what filled it. */
    default SourceType last() {
        SourceType type = this;
        while (type instanceof Hole hole && hole.filling instanceof Hole) {
            type = hole.filling;
        }
        return type;
    }

    /** Shows the visitor this type and then all that it is made of, each as far as it is known. */
    default void visit(Consumer<SourceType> visitor) {
        SourceType type = known();
        visitor.accept(type);
        if (type instanceof Arrow arrow) {
            arrow.parameter().visit(visitor);
            arrow.result().visit(visitor);
        } else if (type instanceof Applied applied) {
            applied.arguments().forEach(argument -> argument.visit(visitor));
        }
    }

    /** With types for some of its variables. */
    default SourceType substituted(Map<String, SourceType> given) {
        SourceType type = known();
        if (type instanceof Arrow arrow) {
            return new Arrow(
                    arrow.parameter().substituted(given), arrow.result().substituted(given));
        }
        if (type instanceof Applied applied) {
            return applied.with(applied.arguments().stream()
                    .map(argument -> argument.substituted(given))
                    .toList());
        }
        return type instanceof Rigid variable ? given.getOrDefault(variable.name(), type) : type;
    }

    /** The parameters and then the result, which is no function. */
    default List<SourceType> positions() {
        List<SourceType> positions = new ArrayList<>();
        SourceType rest = known();
        while (rest instanceof Arrow arrow) {
            positions.add(arrow.parameter().known());
            rest = arrow.result().known();
        }
        positions.add(rest);
        return positions;
    }

    default int arity() {
        return positions().size() - 1;
    }

    /** Whether an error has left some part unknown. */
    default boolean isErroneous() {
        return hasPart(Basic.UNKNOWN::equals);
    }

    default boolean hasPart(Predicate<SourceType> test) {
        List<SourceType> parts = new ArrayList<>();
        visit(parts::add);
        return parts.stream().anyMatch(test);
    }

    /** As it would be written, with {@code open} for each part that is not known. */
    default String show(String open) {
        SourceType type = known();
        if (type instanceof Arrow) {
            List<String> parts = positions().stream()
                    .map(part -> part instanceof Arrow ? "(" + part.show(open) + ")" : part.show(open))
                    .toList();
            return String.join(" -> ", parts);
        }
        if (type instanceof Applied applied) {
            Family family = applied.family(DataDeclaration::getName);
            return family.show(applied.arguments(), part -> part.show(open), part -> part.showAtom(open));
        }
        return type instanceof Rigid variable
                ? variable.name()
                : type.scalar().map(ScalarKind::inPika).orElse(open);
    }

    /** The same, in parentheses unless it can stand beside others. */
    default String showAtom(String open) {
        SourceType type = known();
        boolean isAtom = type instanceof Applied applied
                ? applied instanceof Tuple || applied.arguments().isEmpty()
                : !(type instanceof Arrow);
        return isAtom ? show(open) : "(" + show(open) + ")";
    }

    default String show() {
        return show("_");
    }
}
