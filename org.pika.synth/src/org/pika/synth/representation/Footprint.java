package org.pika.synth.representation;

import java.util.List;

/** The size and the alignment of a C type. */
public record Footprint(int bytes, int alignment) {
    public static final Footprint NOTHING = new Footprint(0, 1);
    public static final Footprint CELL = ofNumber(Extent.CELL_BYTES);

    public static Footprint ofNumber(int bytes) {
        return new Footprint(bytes, bytes);
    }

    /** The smallest integer type with so many bits. */
    static Footprint ofBits(int bits) {
        return ofNumber(Integer.highestOneBit(Math.max(Byte.SIZE, bits) * 2 - 1) / Byte.SIZE);
    }

    static Footprint union(List<Footprint> members) {
        return members.stream()
                .reduce(
                        NOTHING,
                        (a, b) -> new Footprint(Math.max(a.bytes, b.bytes), Math.max(a.alignment, b.alignment)))
                .padded();
    }

    /** Where a struct that has this so far puts its next member. */
    int offsetOf(Footprint next) {
        return (bytes + next.alignment - 1) / next.alignment * next.alignment;
    }

    Footprint then(Footprint next) {
        return new Footprint(offsetOf(next) + next.bytes, Math.max(alignment, next.alignment));
    }

    /** With the padding that ends a struct. */
    Footprint padded() {
        return then(new Footprint(0, alignment));
    }
}
