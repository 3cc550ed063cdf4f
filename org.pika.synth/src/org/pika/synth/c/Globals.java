package org.pika.synth.c;

import java.util.HashSet;
import java.util.Set;

/** The names at file scope. Procedures keep theirs; types and constants give way to them. */
final class Globals {
    private final Set<String> names;

    Globals(Set<String> procedures) {
        names = new HashSet<>(procedures);
    }

    boolean contains(String name) {
        return names.contains(name);
    }

    void reserve(String name) {
        names.add(name);
    }

    String fresh(String hint) {
        String name = CNames.safe(hint);
        while (!names.add(name)) {
            name = CNames.safe(name + "_");
        }
        return name;
    }
}
