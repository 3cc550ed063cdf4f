package org.pika.synth.representation;

/** Where in a block something lies: {@code width} bytes from {@code offset}. Layouts and SSL count in whole cells. */
public record Extent(int offset, int width) {
    /** The size of an {@code Int} and of a pointer. */
    public static final int CELL_BYTES = 8;

    public static Extent ofCell(int index) {
        return new Extent(Math.toIntExact(bytes(index)), CELL_BYTES);
    }

    public static long bytes(long cells) {
        return cells * CELL_BYTES;
    }

    /** The {@code n} of {@code (x+n)}. */
    public int cell() {
        return offset / CELL_BYTES;
    }
}
