package org.pika.synth.c.names;

import java.util.function.Predicate;
import java.util.function.Supplier;

/** Hands out local names that are valid, differ from one another and hide nothing that is taken. */
public final class CLocalNames {
    private final Predicate<String> taken;

    /** For each name in use, the next number to try after it. */
    private final ScopedMap<String, Integer> used = new ScopedMap<>();

    public CLocalNames(Predicate<String> taken) {
        this.taken = taken;
    }

    public String fresh(String hint) {
        String base = CNames.safeLocally(hint.startsWith("@") || hint.startsWith("#") ? hint.substring(1) : hint);
        String name = base;
        int number = used.get(base) == null ? 2 : used.get(base);
        while (used.get(name) != null || taken.test(name)) {
            name = CNames.safeLocally(base + (base.endsWith("_") ? "" : "_") + number++);
        }
        used.put(name, 2);
        if (used.get(base) != null) {
            used.put(base, number);
        }
        return name;
    }

    /** Names handed out during the walk are free again after it. */
    public <T> T nested(Supplier<T> walk) {
        return used.nested(walk);
    }
}
