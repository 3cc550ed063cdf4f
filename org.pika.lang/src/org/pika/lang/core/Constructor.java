package org.pika.lang.core;

import java.util.List;

/**
 * The constructor at {@code index} of its type. Fields are scalars or data types.
 *
 * @param labels one for each field of a record, and otherwise none
 */
public record Constructor(Type.Data type, String name, int index, List<Type> fields, List<String> labels) {
    public Constructor(Type.Data type, String name, int index, List<Type> fields) {
        this(type, name, index, fields, List.of());
    }

    public boolean isTuple() {
        return type.family() instanceof Family.Tuple;
    }
}
