package org.pika.lang.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Width;

/** A layout with its arguments, such as {@code Sll (Packed I32)}. It has the shape of the type that it lays out. */
public sealed interface LayoutTerm {
    LayoutTerm OPEN = new Open(List.of());
    LayoutTerm FIXED = new Fixed();
    LayoutTerm WORD = whole(Type.Scalar.INT);

    /** A scalar, at some width. */
    record Scalar(Slot.Scalar scalar) implements LayoutTerm {}

    /** A {@link LayoutFamily}, by its name, with a layout for each argument of its type. */
    record Applied(String family, List<LayoutTerm> arguments) implements LayoutTerm {}

    /** In a family's fields, the argument at this index. */
    record Parameter(int index) implements LayoutTerm {}

    /** An argument that the family does not take, since its head names one type there. */
    record Fixed() implements LayoutTerm {}

    /** What is left to inference. Its arguments are listed only if something is known of one. */
    record Open(List<LayoutTerm> arguments) implements LayoutTerm {}

    static LayoutTerm whole(Type.Scalar type) {
        return new Scalar(new Slot.Scalar(type.kind()));
    }

    static LayoutTerm narrow(Width width) {
        return new Scalar(new Slot.Scalar(ScalarKind.INT, width));
    }

    static LayoutTerm open(List<LayoutTerm> arguments) {
        return arguments.stream().allMatch(OPEN::equals) ? OPEN : new Open(List.copyOf(arguments));
    }

    default List<LayoutTerm> arguments() {
        return List.of();
    }

    /** The same for a type with so many arguments, also if none is listed. */
    default List<LayoutTerm> arguments(int count) {
        return arguments().isEmpty() ? Collections.nCopies(count, OPEN) : arguments();
    }

    default LayoutTerm with(List<LayoutTerm> others) {
        return match(
                scalar -> this,
                applied -> new Applied(applied.family, List.copyOf(others)),
                parameter -> this,
                fixed -> this,
                open -> open(others));
    }

    /** Whether nothing in it is open. */
    default boolean isComplete() {
        return !(this instanceof Open) && arguments().stream().allMatch(LayoutTerm::isComplete);
    }

    /** With these layouts for its parameters. */
    default LayoutTerm at(List<LayoutTerm> given) {
        return this instanceof Parameter parameter
                ? given.get(parameter.index)
                : mapArguments(argument -> argument.at(given));
    }

    /** With what it leaves open taken from another layout of its type. */
    default LayoutTerm orElse(LayoutTerm other) {
        return merged(other, (first, second) -> first);
    }

    /** The same, but an {@code Int} to which the two give different widths has all 64 bits. */
    default LayoutTerm widened(LayoutTerm other) {
        return merged(other, (first, second) -> first.equals(second) ? first : WORD);
    }

    default boolean hasWidths() {
        return this instanceof Scalar leaf
                ? leaf.scalar.width().isNarrow()
                : arguments().stream().anyMatch(LayoutTerm::hasWidths);
    }

    /** With each narrow width left open. */
    default LayoutTerm withoutWidths() {
        return replacingWidths(OPEN);
    }

    /** With this in place of each narrow width. */
    default LayoutTerm replacingWidths(LayoutTerm replacement) {
        return this instanceof Scalar leaf && leaf.scalar.width().isNarrow()
                ? replacement
                : mapArguments(argument -> argument.replacingWidths(replacement));
    }

    /** As it would be written. What is open shows as its type. */
    default String show(Type type) {
        return match(
                leaf -> leaf.scalar.width().isNarrow() ? leaf.scalar.width().inPika() : type.show(),
                applied -> show(applied.family, (Type.Data) type),
                parameter -> type.show(),
                fixed -> "",
                open -> type instanceof Type.Data data ? show(data.family().name(), data) : type.show());
    }

    /** In parentheses, unless it is one word or has them. */
    static String grouped(String written) {
        return written.contains(" ") && !written.startsWith("(") ? "(" + written + ")" : written;
    }

    private String show(String family, Type.Data type) {
        List<String> arguments = new ArrayList<>();
        arguments(type.arguments().size())
                .forEach(
                        argument -> arguments.add(argument.show(type.arguments().get(arguments.size()))));
        arguments.removeIf(String::isEmpty);
        return (type.family() instanceof Family.Tuple ? type.family() : new Family.Declared(family))
                .show(arguments, alone -> alone, LayoutTerm::grouped);
    }

    private LayoutTerm mapArguments(UnaryOperator<LayoutTerm> transform) {
        return arguments().isEmpty()
                ? this
                : with(arguments().stream().map(transform).toList());
    }

    private LayoutTerm merged(LayoutTerm other, BinaryOperator<LayoutTerm> scalars) {
        if (this instanceof Scalar && other instanceof Scalar) {
            return scalars.apply(this, other);
        }
        LayoutTerm outer = this instanceof Open && !(other instanceof Fixed) ? other : this;
        int count = Math.max(arguments().size(), other.arguments().size());
        List<LayoutTerm> arguments = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            LayoutTerm second = other.arguments(count).get(i);
            arguments.add(
                    outer == other && second instanceof Fixed
                            ? second
                            : arguments(count).get(i).merged(second, scalars));
        }
        return count == 0 ? outer : outer.with(arguments);
    }

    default <T> T match(
            Function<Scalar, T> scalar,
            Function<Applied, T> applied,
            Function<Parameter, T> parameter,
            Function<Fixed, T> fixed,
            Function<Open, T> open) {
        if (this instanceof Scalar it) {
            return scalar.apply(it);
        } else if (this instanceof Applied it) {
            return applied.apply(it);
        } else if (this instanceof Parameter it) {
            return parameter.apply(it);
        } else if (this instanceof Fixed it) {
            return fixed.apply(it);
        }
        return open.apply((Open) this);
    }
}
