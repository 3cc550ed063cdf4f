package org.pika.synth.c.lowering;

/** A way in which the C of a procedure differs from it by more than results, temporaries and matches. */
public enum Departure {
    ROOTS("builds, opens, copies or frees an inline or packed value"),
    BY_ADDRESS("takes or passes a Ptr argument"),
    ELIDED_COPY("reads an item or a slice where it lies, without its copy"),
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
