package org.pika.synth.representation;

import org.pika.synth.ssl.Width;

/**
 * Where in a block something lies.
 *
 * @param cell the {@code n} of {@code (x + n)} in SSL. The logic has one cell for each slot, whatever its size.
 * @param width its bytes, from {@code offset}
 */
public record Extent(int cell, int offset, int width) {
    /** The size of an {@code Int} and of a pointer. */
    public static final int CELL_BYTES = Width.WORD.bytes();

    public static Extent ofCell(int index) {
        return ofCell(index, Width.WORD);
    }

    /** The first bytes of a word. */
    public static Extent ofCell(int index, Width width) {
        return new Extent(index, Math.toIntExact(bytes(index)), width.bytes());
    }

    public static long bytes(long cells) {
        return cells * CELL_BYTES;
    }

    /** The offset just past it. */
    public int end() {
        return offset + width;
    }

    public boolean overlaps(Extent other) {
        return offset < other.end() && other.offset < end();
    }
}
