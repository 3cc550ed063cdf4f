package org.pika.lang.output.certificate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;

/** The text of a function, and what was found in the instance that it was printed from. */
final class CoqDeclaration {
    /** A choice or a guard that is a part of the flat program. It is printed as a lambda. */
    record Branch(Position place, boolean isForked) {}

    /** An expression that became a function. It has these variables first, in this order. */
    record Lifted(String name, List<String> captured) {}

    String term;
    final Set<Constructor> constructors = new LinkedHashSet<>();

    /** The items that {@code update} takes out of their array. */
    final Set<Type> moved = new LinkedHashSet<>();

    /** By their numbers among the choices and guards, which are the same in each instance. */
    final Map<Integer, Branch> branches = new LinkedHashMap<>();

    /** By their names in the flat program. */
    final Map<String, Lifted> lifted = new HashMap<>();

    /** The lambdas that are called where they stand. */
    final List<String> unfolded = new ArrayList<>();

    final Set<Hindrance> hindrances = EnumSet.noneOf(Hindrance.class);
}
