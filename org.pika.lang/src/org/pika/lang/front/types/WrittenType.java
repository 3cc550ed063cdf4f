package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pika.lang.front.resource.Builtin;
import org.pika.lang.pika.Instance;
import org.pika.lang.pika.NamedType;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Width;

/** A type or a layout as it is written, but without parentheses, and with each {@code type} name replaced by what it names. */
public sealed interface WrittenType {
    /** What its values are, whatever their layouts. */
    SourceType type();

    /** {@code Int}, {@code Bool} or the like. */
    record Scalar(ScalarKind kind) implements WrittenType {
        @Override
        public SourceType type() {
            return SourceType.Basic.of(kind);
        }
    }

    /** {@code Ptr} of what is no data: that is passed by address anyway. */
    record Pointer(WrittenType target) implements WrittenType {
        @Override
        public SourceType type() {
            return target instanceof Arrow ? SourceType.Basic.UNKNOWN : target.type();
        }
    }

    /**
     * A data type, a layout or a built-in name, with an argument for each of its {@link Generics#parameters}.
     *
     * @param mode or null
     * @param syntax where it stands, or the {@code type} name that stands for it
     */
    record Named(
            TypeDeclaration declaration, List<WrittenType> arguments, String mode, NamedType syntax, SourceType type)
            implements WrittenType {}

    /** A tuple, with a mode or null. */
    record Tuple(List<WrittenType> parts, String mode) implements WrittenType {
        @Override
        public SourceType type() {
            return new SourceType.Tuple(parts.stream().map(WrittenType::type).toList());
        }
    }

    /** A function: its parameters, and then its result, which is no function. */
    record Arrow(List<WrittenType> positions) implements WrittenType {
        @Override
        public SourceType type() {
            return SourceType.over(positions.stream().map(WrittenType::type).toList());
        }
    }

    /** A type variable of the declaration in which it stands. */
    record Variable(String name) implements WrittenType {
        @Override
        public SourceType type() {
            return new SourceType.Rigid(name);
        }
    }

    /** What a mistake leaves. */
    record Unknown() implements WrittenType {
        @Override
        public SourceType type() {
            return SourceType.Basic.UNKNOWN;
        }
    }

    static WrittenType of(TypeSyntax syntax) {
        return TypeExpansion.of(syntax).orElseGet(Unknown::new);
    }

    /** The function that an instance stands for. */
    static WrittenType of(Instance instance) {
        List<WrittenType> parts = new ArrayList<>();
        instance.getParameters().forEach(parameter -> parts.add(of(parameter)));
        parts.add(of(instance.getResult()));
        return over(parts);
    }

    /** The function from all but the last of these to the last. */
    static WrittenType over(List<WrittenType> parts) {
        List<WrittenType> positions = new ArrayList<>(parts.subList(0, parts.size() - 1));
        positions.addAll(parts.get(parts.size() - 1).positions());
        return positions.size() == 1 ? positions.get(0) : new Arrow(List.copyOf(positions));
    }

    /** The parameters and then the result. Any type but a function's is its own result. */
    default List<WrittenType> positions() {
        return List.of(this);
    }

    /** Present for {@code Int} and for its narrow layouts. */
    default Optional<Width> width() {
        if (this instanceof Named named) {
            return Builtin.of(named.declaration()).flatMap(builtin -> Width.ofName(builtin.name()));
        }
        return Optional.of(Width.WORD).filter(word -> equals(new Scalar(ScalarKind.INT)));
    }

    /** {@code readonly}, {@code mutable}, or null if none is written. */
    default String mode() {
        return null;
    }
}
