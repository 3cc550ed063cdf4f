package org.pika.synth.c.lowering;

/** A way in which the C of a procedure differs from it by more than results, temporaries and matches. */
public enum Departure {
    PACKED_BLOCKS("builds or opens a value of a packed layout with large integers, or with tags in its blocks"),
    LATE_BLOCK("tests a narrow argument before it allocates a packed one"),
    TWINS("chooses between two packed constructors by a variable, without a branch"),

    TANGLED_LOAN("keeps a part of a borrowed value, or consumes an array, across a read in place from its own array"),
    EARLY_FREE("frees a field of a counted block ahead of another call"),
    PADDING("leaves out a cell that is padding"),
    TAGS("tells constructors apart by tags that lie in different cells");

    private final String deed;

    Departure(String deed) {
        this.deed = deed;
    }

    /** What the function does, to follow its name. */
    public String deed() {
        return deed;
    }
}
