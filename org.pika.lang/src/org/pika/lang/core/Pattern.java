package org.pika.lang.core;

import java.util.List;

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
}
