package org.pika.tests.soundness.generator;

import java.util.List;

/** How a program's types are laid out. Its functions are the same under each. */
public enum Scheme {
    NONE(0, Kind.IMPLICIT),
    SHARED(10, Kind.SHARED, Kind.SHARED, Kind.IMPLICIT),
    PACKED(0, Kind.PACKED, Kind.PACKED, Kind.PACKED, Kind.IMPLICIT),
    ARENA(0, Kind.ARENA, Kind.ARENA, Kind.ARENA, Kind.IMPLICIT),
    WRITTEN(60, Kind.WRITTEN),
    /** The only one with narrow widths for numbers. */
    NARROW(50, Kind.IMPLICIT, Kind.SHARED, Kind.PACKED, Kind.ARENA, Kind.WRITTEN, Kind.WRITTEN),
    MIXED(
            90,
            Kind.IMPLICIT,
            Kind.SHARED,
            Kind.SHARED,
            Kind.PACKED,
            Kind.ARENA,
            Kind.WRITTEN,
            Kind.WRITTEN,
            Kind.WRITTEN);

    enum Kind {
        IMPLICIT,
        SHARED,
        PACKED,
        ARENA,
        WRITTEN
    }

    /** How often in a hundred a file gives some type a second layout. */
    final int percentSecond;

    private final Kind[] kinds;

    Scheme(int percentSecond, Kind... kinds) {
        this.percentSecond = percentSecond;
        this.kinds = kinds;
    }

    Kind kind(Dice dice) {
        return dice.pick(List.of(kinds));
    }
}
