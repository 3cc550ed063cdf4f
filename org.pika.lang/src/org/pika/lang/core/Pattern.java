package org.pika.lang.core;

import java.util.List;
import java.util.function.Function;

/** The left side of an equation or of a {@code case} arm. */
public sealed interface Pattern {
    /** {@code _}. */
    record Wildcard() implements Pattern {}

    /** A variable. */
    record Bind(String name) implements Pattern {}

    /** An integer literal. */
    record IntValue(long value) implements Pattern {}

    /** A Boolean literal. */
    record BoolValue(boolean value) implements Pattern {}

    /** A constructor with a pattern for each field. */
    record Construct(Constructor constructor, List<Pattern> fields) implements Pattern {}

    default <T> T match(
            Function<Wildcard, T> wildcard,
            Function<Bind, T> bind,
            Function<IntValue, T> integer,
            Function<BoolValue, T> bool,
            Function<Construct, T> construct) {
        if (this instanceof Wildcard it) {
            return wildcard.apply(it);
        } else if (this instanceof Bind it) {
            return bind.apply(it);
        } else if (this instanceof IntValue it) {
            return integer.apply(it);
        } else if (this instanceof BoolValue it) {
            return bool.apply(it);
        }
        return construct.apply((Construct) this);
    }
}
