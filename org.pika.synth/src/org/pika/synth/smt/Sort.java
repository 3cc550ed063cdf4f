package org.pika.synth.smt;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What a variable ranges over. The first three are words, and mix as they do in C. */
public enum Sort {
    INT,
    LOC,
    BOOL,
    SET,
    INTERVAL;

    static Optional<Sort> named(String keyword) {
        return Arrays.stream(values())
                .filter(sort -> sort.keyword().equals(keyword))
                .findFirst();
    }

    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isWord() {
        return this != SET && this != INTERVAL;
    }
}
