package org.pika.lang.core;

import java.util.List;
import org.pika.synth.ssl.Width;

/**
 * The constructor at {@code index} of its type. Fields are scalars or data types.
 *
 * @param labels one for each field of a record, and otherwise none
 * @param widths one for each field if the declaration makes any narrow, and otherwise none
 */
public record Constructor(
        Type.Data type, String name, int index, List<Type> fields, List<String> labels, List<Width> widths) {
    public Constructor(Type.Data type, String name, int index, List<Type> fields) {
        this(type, name, index, fields, List.of(), List.of());
    }

    public Width width(int field) {
        return widths.isEmpty() ? Width.WORD : widths.get(field);
    }

    public boolean isTuple() {
        return type.family() instanceof Family.Tuple;
    }
}
