package org.pika.lang.output.certificate;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.pika.lang.core.Constructor;

/** A declaration, and what the rest of the certificate must know of it. */
final class CoqDeclaration {
    String term;
    final Set<String> functions = new LinkedHashSet<>();
    final Set<Constructor> constructors = new LinkedHashSet<>();
    final List<String> unfolded = new ArrayList<>();
    final List<String> branches = new ArrayList<>();
    final Set<Hindrance> hindrances = EnumSet.noneOf(Hindrance.class);
}
