package org.pika.lang.core;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.pika.synth.representation.Slot;

/** A layout with its arguments, such as {@code Sll (Packed I32)}. It has the shape of the type that it lays out. */
public sealed interface LayoutTerm {
    LayoutTerm OPEN = new Open(List.of());

    /** A scalar, at some width. */
    record Scalar(Slot.Scalar scalar) implements LayoutTerm {}

    /** A {@link LayoutFamily}, by its name, with a layout for each argument of its type. Those that its head fixes are open. */
    record Applied(String family, List<LayoutTerm> arguments) implements LayoutTerm {}

    /** In a family's fields, the argument at this index. */
    record Parameter(int index) implements LayoutTerm {}

    /** What is left to inference. Its arguments may be known in part; if none is, they may be left out. */
    record Open(List<LayoutTerm> arguments) implements LayoutTerm {}

    default List<LayoutTerm> arguments() {
        return List.of();
    }

    /** With these layouts for its parameters. */
    default LayoutTerm at(List<LayoutTerm> given) {
        return match(
                scalar -> this,
                applied -> mapArguments(argument -> argument.at(given)),
                parameter -> given.get(parameter.index),
                open -> this);
    }

    default LayoutTerm mapArguments(UnaryOperator<LayoutTerm> transform) {
        return this instanceof Applied applied
                ? new Applied(
                        applied.family,
                        applied.arguments.stream().map(transform).toList())
                : this instanceof Open open
                        ? new Open(open.arguments.stream().map(transform).toList())
                        : this;
    }

    default <T> T match(
            Function<Scalar, T> scalar,
            Function<Applied, T> applied,
            Function<Parameter, T> parameter,
            Function<Open, T> open) {
        if (this instanceof Scalar it) {
            return scalar.apply(it);
        } else if (this instanceof Applied it) {
            return applied.apply(it);
        } else if (this instanceof Parameter it) {
            return parameter.apply(it);
        }
        return open.apply((Open) this);
    }
}
