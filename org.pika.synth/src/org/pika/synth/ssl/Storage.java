package org.pika.synth.ssl;

import java.util.Locale;

/** How the cells that a layout predicate speaks of lie in C. The logic is the same for all. */
public enum Storage {
    /** As the predicate says. */
    CELLS,
    /** In blocks with a count of their owners. */
    SHARED,
    /** In the root, which is a struct that is passed by value. */
    INLINE,
    /** In the fewest bytes, and what fits beside a block's address in the root. */
    PACKED,
    /** As {@link #PACKED}, with a root of 32 bits and blocks in the arena. */
    ARENA,
    /** In one counted block of any length, which only primitives look into. */
    ARRAY;

    /** Whether a copy is one more reference. */
    public boolean isShared() {
        return this == SHARED || this == ARRAY;
    }

    /** Whether a root holds some of the cells itself, and so is neither an address nor a number. */
    public boolean hasCellsInRoot() {
        return switch (this) {
            case CELLS, SHARED, ARRAY -> false;
            case INLINE, PACKED, ARENA -> true;
        };
    }

    /** The word before {@code layout predicate}, which {@link #CELLS} does without. */
    public String keyword() {
        return name().toLowerCase(Locale.ROOT);
    }
}
