package org.pika.lang.output.certificate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.core.Type;

/** Finds small values of data types, with which a certificate shows that its layouts are inhabited. */
final class Inhabitants {
    private static final int MOST_CONSTRUCTORS = 64;

    private final Map<Type, Small> smallest = Stream.of(Type.Scalar.values())
            .collect(Collectors.toMap(scalar -> scalar, scalar -> new Small("Int 0", 0), (a, b) -> a, HashMap::new));

    private record Small(String term, int constructors) {}

    Inhabitants(Program program) {
        program.types().values().stream()
                .map(DataType::type)
                .filter(Type.Data::isArray)
                .forEach(array -> smallest.put(array, new Small("Data " + CoqArrays.CONSTRUCTOR + " []", 1)));
        for (int round = 0; round < MOST_CONSTRUCTORS; round++) {
            for (DataType type : program.types().values()) {
                for (Constructor constructor : type.constructors()) {
                    if (!smallest.containsKey(constructor.type())) {
                        of(constructor).ifPresent(value -> smallest.put(constructor.type(), value));
                    }
                }
            }
        }
    }

    /** One value for each constructor that has a small one, or an array of one item. */
    List<String> of(Layout layout) {
        if (layout.type().isArray()) {
            Optional<Small> item =
                    Optional.ofNullable(smallest.get(layout.type().arguments().get(0)));
            return List.of("Data " + CoqArrays.CONSTRUCTOR + " "
                    + Gallina.list(item.stream().toList(), Small::term));
        }
        return layout.cases().stream()
                .flatMap(each -> of(each.constructor()).stream())
                .map(Small::term)
                .toList();
    }

    private Optional<Small> of(Constructor constructor) {
        List<Small> fields = new ArrayList<>();
        constructor.fields().forEach(field -> fields.add(smallest.get(field)));
        if (fields.contains(null)) {
            return Optional.empty();
        }
        int size = 1 + fields.stream().mapToInt(Small::constructors).sum();
        return size > MOST_CONSTRUCTORS
                ? Optional.empty()
                : Optional.of(new Small(
                        "Data " + Gallina.string(constructor.name()) + " " + Gallina.list(fields, Small::term), size));
    }
}
