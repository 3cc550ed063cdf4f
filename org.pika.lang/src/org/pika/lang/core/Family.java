package org.pika.lang.core;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What makes a data type out of its arguments, of which there may be none. */
public sealed interface Family {
    /** What the names of its instances start with. */
    String name();

    /** A {@code data} declaration. Its name is unique in the {@link Program}. */
    record Declared(String name) implements Family {}

    /** The tuples of one size. Their one constructor has the family's name. */
    record Tuple(int size) implements Family {
        @Override
        public String name() {
            return "Tuple" + size;
        }
    }

    /** Arrays, which have no constructors. */
    record Array() implements Family {
        @Override
        public String name() {
            return "Array";
        }
    }

    /** As it is written with these arguments, given how to write one alone, and one beside others. */
    default <T> String show(List<T> arguments, Function<T, String> alone, Function<T, String> atom) {
        return this instanceof Tuple
                ? arguments.stream().map(alone).collect(Collectors.joining(", ", "(", ")"))
                : arguments.stream().map(each -> " " + atom.apply(each)).collect(Collectors.joining("", name(), ""));
    }
}
