package org.pika.synth.c.names;

import java.util.HashSet;
import java.util.Set;

/** The names at file scope. Procedures keep theirs; types and constants give way to them. */
public final class CGlobalNames {
    private final Set<String> names;

    public CGlobalNames(Set<String> procedures) {
        names = new HashSet<>(procedures);
    }

    public boolean contains(String name) {
        return names.contains(name);
    }

    public void reserve(String name) {
        names.add(name);
    }

    public String fresh(String hint) {
        String name = CNames.invented(hint);
        while (!names.add(name)) {
            name = CNames.invented(name + "_");
        }
        return name;
    }
}
