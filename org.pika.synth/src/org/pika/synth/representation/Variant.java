package org.pika.synth.representation;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Range;

/** The representation of one constructor. */
public sealed interface Variant {
    /** Its place among the layout's variants. */
    int index();

    String constructor();

    /** In the constructor's order. */
    default List<Slot.Field> fields() {
        return List.of();
    }

    /** The index of the field in a cell, or -1. */
    default int fieldAt(int cell) {
        return Iterables.indexOf(fields(), field -> field.cell() == cell);
    }

    /** A word and no memory, which is 0 for {@code emp}. */
    record Immediate(int index, String constructor, long word) implements Variant {
        /** No block lies in the first page of memory. */
        public static final Range BESIDE_BLOCKS = new Range(0, 4095);
    }

    /** The address of an allocation. Fields come in the constructor's order. */
    record Block(
            int index,
            String constructor,
            int cells,
            int bytes,
            List<Slot.Field> fields,
            List<Slot.Tag> tags,
            List<Slot.Link> links)
            implements Variant {
        /** A block of whole words. */
        public Block(
                int index,
                String constructor,
                int bytes,
                List<Slot.Field> fields,
                List<Slot.Tag> tags,
                List<Slot.Link> links) {
            this(index, constructor, bytes / Extent.CELL_BYTES, bytes, fields, tags, links);
        }

        /** In the order of their offsets. */
        public List<Slot> slots() {
            return Stream.of(fields, tags, links)
                    .<Slot>flatMap(List::stream)
                    .sorted(Comparator.comparingInt(slot -> slot.extent().offset()))
                    .toList();
        }

        boolean isInWords() {
            return bytes == Extent.bytes(cells)
                    && slots().stream()
                            .allMatch(slot ->
                                    !slot.width().isNarrow() && slot.extent().offset() == Extent.bytes(slot.cell()));
        }

        Placement.Block placement() {
            List<Optional<Placement.Bytes>> placed = new ArrayList<>(Collections.nCopies(cells, Optional.empty()));
            slots().forEach(slot -> placed.set(
                    slot.cell(),
                    Optional.of(new Placement.Bytes(slot.width(), slot.extent().offset()))));
            return new Placement.Block(bytes, placed);
        }

        public Optional<Slot.Tag> tagAt(Extent extent) {
            return tags.stream().filter(tag -> tag.extent().equals(extent)).findFirst();
        }

        boolean differsFrom(Block other) {
            return tags.stream().anyMatch(tag -> other.tagAt(tag.extent())
                    .filter(its -> its.width() == tag.width() && its.value() != tag.value())
                    .isPresent());
        }
    }
}
