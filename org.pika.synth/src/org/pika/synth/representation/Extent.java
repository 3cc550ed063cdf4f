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
        return at(Math.toIntExact(bytes(index)), Width.WORD);
    }

    /** In the cell of the word that it starts in, until {@link ByteOffsets} numbers the cells. */
    public static Extent at(int offset, Width width) {
        return new Extent(offset / CELL_BYTES, offset, width.bytes());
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
