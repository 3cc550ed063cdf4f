package org.pika.synth.ssl;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The bytes of a layout's cells, where those are not one word after another.
 *
 * @param blocks by constructor
 * @param struct the blocks' type, if C has it already
 */
public record Placement(Map<String, Block> blocks, Optional<Struct> struct) {
    public static final Placement WORDS = new Placement(Map.of(), Optional.empty());

    /** Where one cell lies. */
    public record Bytes(Width width, int offset) {
        public static Bytes ofWord(int cell, Width width) {
            return new Bytes(width, cell * Width.WORD.bytes());
        }

        int end() {
            return offset + width.bytes();
        }
    }

    /** One constructor's block. A cell that it has no use for has no bytes. */
    public record Block(int size, List<Optional<Bytes>> cells) {
        /** Whether the cells are aligned, apart and within the block. */
        public boolean isSound() {
            int free = 0;
            for (Bytes next : cells.stream()
                    .flatMap(Optional::stream)
                    .sorted(Comparator.comparingInt(Bytes::offset))
                    .toList()) {
                if (next.offset < free || next.offset % next.width.bytes() != 0) {
                    return false;
                }
                free = next.end();
            }
            return free <= size;
        }
    }

    /** A type in a header. A partial one has members that the layout leaves out, so its blocks are only read. */
    public record Struct(String name, String header, boolean isPartial) {}

    public Optional<Bytes> of(String constructor, int cell) {
        Block block = blocks.get(constructor);
        if (block == null) {
            return Optional.of(Bytes.ofWord(cell, Width.WORD));
        }
        return cell < block.cells.size() ? block.cells.get(cell) : Optional.empty();
    }

    /** The size of a block with so many cells. */
    public int size(String constructor, int cells) {
        return blocks.containsKey(constructor) ? blocks.get(constructor).size : cells * Width.WORD.bytes();
    }

    public boolean isPartial() {
        return struct.filter(Struct::isPartial).isPresent();
    }
}
