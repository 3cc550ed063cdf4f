package org.pika.lang.output.certificate;

/** Why a function is not compared with its source. The passes before its meaning are then trusted. */
enum Hindrance {
    STATED_WIDTH("a width in an `instantiate`", false),
    NARROW_BRANCH("a narrow result that a `let` chooses", false),
    CHOSEN_FUNCTION("a choice of a function inside an expression", false),
    BRANCHING_GUARD("a large guard with a `let`, `if` or `case`", false),
    SIZE("the size of a function", false),
    WIDTH("a declared width", true),
    REORDERED_TRAP("a trap beside a computed function", true),
    WIDE_PATTERNS("wide patterns", true),
    LONG_CHAIN("a long list", true);

    final String words;

    /** Whether the theorem of the function's results still holds of the source. */
    final boolean isOnlyForTraps;

    Hindrance(String words, boolean isOnlyForTraps) {
        this.words = words;
        this.isOnlyForTraps = isOnlyForTraps;
    }
}
