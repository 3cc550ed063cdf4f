package org.pika.lang.core;

import java.util.List;
import java.util.Optional;

/**
 * How a data type lies in memory.
 *
 * @param parameters the further parameters, without the root
 * @param size the cells in each block: those of the widest constructor, or 0 if no constructor has a block
 * @param cases one for each constructor, in the data type's order
 */
public record Layout(
        String name,
        Type.Data type,
        String root,
        List<String> parameters,
        int size,
        List<Case> cases,
        Position position) {

    public Case of(Constructor constructor) {
        return cases.get(constructor.index());
    }

    /** The representation of one constructor. */
    public sealed interface Case {
        Constructor constructor();
    }

    /** A constructor without memory: the word of an enumeration, or 0 for {@code emp}. */
    public record Word(Constructor constructor, long value) implements Case {}

    /** A constructor in a block. Fields come in the constructor's order; cells that nothing names are padding. */
    public record Block(Constructor constructor, List<Field> fields, List<Tag> tags, List<Link> links)
            implements Case {}

    /** Where a field is stored and, for a data type, in which layout. */
    public record Field(String name, int offset, Optional<Nested> nested) {}

    /** A field's layout. Arguments name the root or further parameters; with none, the field is a new root. */
    public record Nested(String layout, List<String> arguments) {}

    /** A cell that holds a literal. */
    public record Tag(int offset, long value) {}

    /** A cell that holds the root or a further parameter. */
    public record Link(int offset, String parameter) {}
}
