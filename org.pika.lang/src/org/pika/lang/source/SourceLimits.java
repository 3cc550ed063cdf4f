package org.pika.lang.source;

/** How large a source may be. Each limit is far above real use, and keeps time, memory and stack bounded. */
public final class SourceLimits {
    /** Bytes in one file. */
    public static final int FILE_BYTES = 4 << 20;

    /** Brackets and other constructs that are open at once. */
    public static final int NESTING = 2_500;

    /** Operands, {@code let}s or {@code else if}s in one chain. */
    public static final int CHAIN = 50_000;

    /** The parts of one type, counted as often as they occur. */
    public static final int TYPE_PARTS = 1_000;

    /** How deep the arguments of one type lie within each other. */
    public static final int TYPE_DEPTH = 64;

    /** The highest cell of a block. */
    public static final int CELL_OFFSET = 65_535;

    /** Instances of functions, by function arguments, layouts and modes, for one file. */
    public static final int SPECIALISATIONS = 50_000;

    private SourceLimits() {}
}
