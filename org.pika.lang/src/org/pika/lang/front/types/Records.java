package org.pika.lang.front.types;

import java.util.List;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.FieldValue;
import org.pika.lang.pika.Label;
import org.pika.lang.pika.RecordBraces;

/** The labels of data types. Several constructors of one type may have labels, and may share some. */
public final class Records {
    private Records() {}

    public static List<String> labels(ConstructorDeclaration constructor) {
        return constructor.getLabels().stream().map(Label::getName).toList();
    }

    public static List<String> labels(DataDeclaration type) {
        return type.getConstructors().stream()
                .flatMap(constructor -> labels(constructor).stream())
                .distinct()
                .toList();
    }

    public static List<String> labels(RecordBraces braces) {
        return braces.getFields().stream().map(FieldValue::getLabel).toList();
    }

    /** The constructors that have all of these labels. */
    public static List<ConstructorDeclaration> having(DataDeclaration type, List<String> labels) {
        return type.getConstructors().stream()
                .filter(constructor -> labels(constructor).containsAll(labels))
                .toList();
    }

    /** The types with labels that a file sees. */
    public static List<DataDeclaration> visible(PikaResource file) {
        return Namespaces.of(file).types().values().stream()
                .filter(type ->
                        type instanceof DataDeclaration data && !labels(data).isEmpty())
                .map(DataDeclaration.class::cast)
                .distinct()
                .toList();
    }
}
