package org.pika.lang.core;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The left side of an equation or of a {@code case} arm. */
public sealed interface Pattern {
    /** {@code _}. */
    record Wildcard() implements Pattern {}

    /** A variable. */
    record Bind(String name) implements Pattern {}

    /** {@code name@pattern}. */
    record Named(String name, Pattern pattern) implements Pattern {}

    /** An integer literal. */
    record IntValue(long value) implements Pattern {}

    /** A Boolean literal. */
    record BoolValue(boolean value) implements Pattern {}

    /** A constructor with a pattern for each field. */
    record Construct(Constructor constructor, List<Pattern> fields) implements Pattern {}

    /** The variables that it binds, from left to right. */
    default Stream<String> variables() {
        return match(
                wildcard -> Stream.empty(),
                bind -> Stream.of(bind.name),
                named -> Stream.concat(Stream.of(named.name), named.pattern.variables()),
                integer -> Stream.empty(),
                bool -> Stream.empty(),
                construct -> construct.fields.stream().flatMap(Pattern::variables));
    }

    default <T> T match(
            Function<Wildcard, T> wildcard,
            Function<Bind, T> bind,
            Function<Named, T> named,
            Function<IntValue, T> integer,
            Function<BoolValue, T> bool,
            Function<Construct, T> construct) {
        if (this instanceof Wildcard it) {
            return wildcard.apply(it);
        } else if (this instanceof Bind it) {
            return bind.apply(it);
        } else if (this instanceof Named it) {
            return named.apply(it);
        } else if (this instanceof IntValue it) {
            return integer.apply(it);
        } else if (this instanceof BoolValue it) {
            return bool.apply(it);
        }
        return construct.apply((Construct) this);
    }
}
