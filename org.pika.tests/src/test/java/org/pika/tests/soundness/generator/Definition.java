package org.pika.tests.soundness.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What makes types out of arguments. Its first constructor builds a value from types that came before. */
final class Definition {
    /** No value has these names. */
    static final List<Type> VARIABLES =
            Stream.of("i", "j", "k", "l").<Type>map(Type.Variable::new).toList();

    static final Definition ARRAY = new Definition(Kind.ARRAY, "Array", VARIABLES.subList(0, 1));
    private static final List<Definition> TUPLES = IntStream.rangeClosed(0, VARIABLES.size())
            .mapToObj(size -> {
                Definition tuple = new Definition(Kind.TUPLE, "", VARIABLES.subList(0, size));
                tuple.constructors.add(new Constructor("", tuple.parameters));
                return tuple;
            })
            .toList();

    enum Kind {
        DECLARED,
        TUPLE,
        ARRAY,
        /** A type of the library whose constructors are private. Its module has its name, and an {@code empty}. */
        ABSTRACT
    }

    final Kind kind;
    final String name;
    final List<Type> parameters;
    final List<Constructor> constructors = new ArrayList<>();

    Definition(Kind kind, String name, List<Type> parameters) {
        this.kind = kind;
        this.name = name;
        this.parameters = parameters;
    }

    static Definition tuple(int size) {
        return TUPLES.get(size);
    }

    /** The type over its own variables. */
    Type.Data type() {
        return new Type.Data(this, parameters);
    }

    boolean isEnumeration() {
        return kind == Kind.DECLARED
                && constructors.stream().allMatch(each -> each.fields().isEmpty());
    }

    /** Whether brackets stand for its constructors. */
    boolean isList() {
        return constructors.size() == 2 && constructors.get(1).name().equals("Cons");
    }
}
