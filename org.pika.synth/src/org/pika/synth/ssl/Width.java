package org.pika.synth.ssl;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The table of the places that an {@code Int} may lie in. Arithmetic is always on whole words. */
public enum Width {
    I8(1, new Range(Byte.MIN_VALUE, Byte.MAX_VALUE)),
    U8(1, new Range(0, 0xFF)),
    I16(2, new Range(Short.MIN_VALUE, Short.MAX_VALUE)),
    U16(2, new Range(0, 0xFFFF)),
    I32(4, new Range(Integer.MIN_VALUE, Integer.MAX_VALUE)),
    U32(4, new Range(0, 0xFFFF_FFFFL)),
    /** All 64 bits, which any other scalar and a pointer have too. */
    WORD(8, Range.ALL);

    private final int bytes;
    private final Range range;

    Width(int bytes, Range range) {
        this.bytes = bytes;
        this.range = range;
    }

    public static Optional<Width> ofName(String name) {
        return Arrays.stream(values())
                .filter(width -> width.inPika().equals(name))
                .findFirst();
    }

    public static Optional<Width> ofSort(String sort) {
        return Arrays.stream(values())
                .filter(width -> width.inSsl().equals(sort))
                .findFirst();
    }

    /** Its size, which is also its alignment. */
    public int bytes() {
        return bytes;
    }

    public Range range() {
        return range;
    }

    public boolean isNarrow() {
        return this != WORD;
    }

    public boolean isSigned() {
        return range.low() < 0;
    }

    public boolean holds(long value) {
        return range.holds(value);
    }

    /** The value that the low bytes of a word stand for. */
    public long decode(long bits) {
        int unused = Long.SIZE - bytes * Byte.SIZE;
        return isSigned() ? bits << unused >> unused : bits << unused >>> unused;
    }

    public String inPika() {
        return isNarrow() ? name() : ScalarKind.INT.inPika();
    }

    public String inSsl() {
        return inPika().toLowerCase(Locale.ROOT);
    }

    public String inC() {
        return (isSigned() ? "int" : "uint") + bytes * Byte.SIZE + "_t";
    }
}
