package org.pika.lang.output.certificate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Position;

/** A declaration, and what the rest of the certificate must know of it. */
final class CoqDeclaration {
    String term;
    final Set<String> functions = new LinkedHashSet<>();
    final Set<Constructor> constructors = new LinkedHashSet<>();
    final List<String> unfolded = new ArrayList<>();
    final Map<String, Position> branches = new LinkedHashMap<>();

    /** Where the guards stand that hinder the checker if they became parts. */
    final Set<Position> largeGuards = new HashSet<>();

    final Set<Hindrance> hindrances = EnumSet.noneOf(Hindrance.class);
}
