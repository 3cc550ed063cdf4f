package org.pika.lang.core;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.pika.synth.representation.Representation;

/**
 * A layout as it is declared, or as a type without one has it. Given a layout for each variable of its type, it yields
 * a {@link Layout}, which is called an instance of it.
 *
 * @param name unique in the {@link Program}
 * @param head for each argument of the type, the only one that the family takes there, if it does not take all
 * @param isImplicit whether it is that of a type without a layout
 * @param fields those of each constructor, in the data type's order
 */
public record LayoutFamily(
        String name,
        Family type,
        List<Optional<Type>> head,
        Cells cells,
        boolean isImplicit,
        List<List<Field>> fields,
        Position position) {

    /** A field, with its layout in terms of the family's parameters. */
    public record Field(String name, LayoutTerm layout) {}

    /** Who decides where the fields lie. */
    public sealed interface Cells {}

    /** The programmer. An instance differs from the pattern only in its name and in what its fields hold. */
    public record Written(Representation pattern) implements Cells {}

    /** The compiler, in one of these ways. */
    public enum Chosen implements Cells {
        /** Counted blocks, or a word if no constructor has fields. */
        SHARED,
        /** By value, unless the family contains itself or the value is wide. Then it is shared. */
        INLINE,
        PACKED,
        ARENA,
        /** The items of an array, in one counted block. */
        ARRAY,
        /** Blocks without a count, for a value that is wider than the hand-written cell that holds it. */
        BOXED
    }

    public boolean isGeneric() {
        return head.contains(Optional.<Type>empty());
    }

    public boolean laysOut(Type.Data data) {
        return data.family().equals(type)
                && IntStream.range(0, head.size())
                        .allMatch(i ->
                                head.get(i).map(data.arguments().get(i)::equals).orElse(true));
    }

    /** Its instance for a type, with each argument that it takes completed from what is known of that. */
    public LayoutTerm.Applied at(LayoutTerm known, Type.Data data, BiFunction<LayoutTerm, Type, LayoutTerm> complete) {
        return new LayoutTerm.Applied(
                name,
                IntStream.range(0, head.size())
                        .mapToObj(i -> head.get(i).isPresent()
                                ? LayoutTerm.FIXED
                                : complete.apply(
                                        known.arguments(head.size()).get(i),
                                        data.arguments().get(i)))
                        .toList());
    }

    /** As it would be written for a type, such as {@code Sll Int}. */
    public String showAt(Type.Data data) {
        return at(LayoutTerm.OPEN, data, (open, argument) -> open).show(data);
    }
}
