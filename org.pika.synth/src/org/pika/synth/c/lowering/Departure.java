package org.pika.synth.c.lowering;

/** A way in which the C of a procedure differs from it by more than results, temporaries and matches. */
public enum Departure {
    PACKED_BLOCKS(
            "builds or opens a value of a packed layout with large integers, tags in blocks, or spare blocks that are passed"),
    LATE_BLOCK("tests a narrow argument before it allocates a packed one"),
    TWINS("chooses between two packed constructors without a branch"),
    BY_ADDRESS("takes or passes a Ptr argument"),
    ELIDED_COPY("reads an item or a slice where it lies, without its copy"),
    ROUND_TRIP("takes an item out of an array and gives one back, without the moves between"),
    EARLY_FREE("frees a counted block ahead of other steps"),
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
