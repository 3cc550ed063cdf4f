package org.pika.lang.core;

import java.util.List;

/**
 * A data type, or one instance of a generic one. An array has no constructors.
 *
 * @param parameters the variables that stand for the type's arguments
 * @param writtenFields for each constructor, its fields over those variables
 * @param position the declaration; for a tuple or an array, which have none, the start of the program's file
 */
public record DataType(
        Type.Data type,
        List<Constructor> constructors,
        List<String> parameters,
        List<List<GenericType>> writtenFields,
        Position position) {

    /** Unique in the {@link Program}. */
    public String name() {
        return type.name();
    }
}
