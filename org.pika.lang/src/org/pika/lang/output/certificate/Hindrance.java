package org.pika.lang.output.certificate;

/** Why a function is not compared with its source. The passes before its meaning are then trusted. */
enum Hindrance {
    SIZE("the size of a function", false),
    LONG_CHAIN("a long list that can trap", true);

    final String words;

    /** Whether the theorem of the function's results still holds of the source. */
    final boolean isOnlyForTraps;

    Hindrance(String words, boolean isOnlyForTraps) {
        this.words = words;
        this.isOnlyForTraps = isOnlyForTraps;
    }
}
