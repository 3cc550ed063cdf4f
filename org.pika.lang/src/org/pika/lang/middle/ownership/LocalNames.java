package org.pika.lang.middle.ownership;

import org.pcollections.HashTreePMap;
import org.pcollections.PMap;
import org.pika.lang.ownership.Head;

/** The names in use on one path through a function predicate. */
final class LocalNames {
    /** For each name, the last number that was tried after it. */
    private PMap<String, Integer> taken;

    LocalNames() {
        this(HashTreePMap.<String, Integer>empty().plus(Head.OUT, 1).plus(Head.RESULT, 1));
    }

    private LocalNames(PMap<String, Integer> taken) {
        this.taken = taken;
    }

    LocalNames fork() {
        return new LocalNames(taken);
    }

    String claim(String wish) {
        String name = wish;
        while (taken.containsKey(name)) {
            int number = taken.get(wish) + 1;
            taken = taken.plus(wish, number);
            name = wish + number;
        }
        taken = taken.plus(name, 1);
        return name;
    }
}
