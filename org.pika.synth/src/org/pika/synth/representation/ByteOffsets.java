package org.pika.synth.representation;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives logical cells and a size to hand-written blocks, of whose slots only the offsets and the widths are known.
 * Slots that start at one byte share a cell, so in a layout of words, {@code (x+n)} is the cell {@code n}.
 */
public final class ByteOffsets {
    /** Where each cell starts, unless all start at words. */
    private final List<Integer> starts;

    private final int cells;
    private final int bytes;

    private ByteOffsets(List<Slot> slots) {
        List<Integer> offsets = slots.stream()
                .map(slot -> slot.extent().offset())
                .distinct()
                .sorted()
                .toList();
        starts = offsets.stream().allMatch(offset -> offset % Extent.CELL_BYTES == 0) ? List.of() : offsets;
        cells = offsets.isEmpty() ? 0 : cell(offsets.get(offsets.size() - 1)) + 1;
        bytes = Footprint.union(slots.stream()
                        .map(slot -> new Footprint(
                                slot.extent().offset() + slot.width().bytes(),
                                slot.width().bytes()))
                        .toList())
                .bytes();
    }

    /** All blocks get the size that C would give one struct for them. */
    public static List<Variant> arrange(List<Variant> variants) {
        ByteOffsets offsets = new ByteOffsets(variants.stream()
                .flatMap(variant -> variant instanceof Variant.Block block ? block.slots().stream() : Stream.empty())
                .toList());
        return variants.stream()
                .map(variant -> variant instanceof Variant.Block block ? offsets.arrange(block) : variant)
                .toList();
    }

    private Variant arrange(Variant.Block block) {
        return new Variant.Block(
                block.index(),
                block.constructor(),
                cells,
                bytes,
                block.fields().stream()
                        .map(field -> new Slot.Field(extent(field), field.name(), field.content()))
                        .toList(),
                block.tags().stream()
                        .map(tag -> new Slot.Tag(extent(tag), tag.value(), tag.width()))
                        .toList(),
                block.links().stream()
                        .map(link -> new Slot.Link(extent(link), link.parameter()))
                        .toList());
    }

    private Extent extent(Slot slot) {
        return new Extent(
                cell(slot.extent().offset()),
                slot.extent().offset(),
                slot.width().bytes());
    }

    private int cell(int offset) {
        return starts.isEmpty() ? offset / Extent.CELL_BYTES : Collections.binarySearch(starts, offset);
    }
}
