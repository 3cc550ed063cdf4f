package org.pika.lang.run.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pika.lang.core.Layout;
import org.pika.lang.run.machine.HeapImage;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Storage;

/** Gives the blocks of one value addresses in the driver, and says what bytes C would have there. */
final class HeapWriter {
    private final HeapImage heap;
    private final Map<String, Layout> layouts;
    private final Driver driver;
    private final Map<Long, Long> addresses = new HashMap<>();

    HeapWriter(HeapImage heap, Map<String, Layout> layouts, Driver driver, Predicate<HeapImage.Block> isLent) {
        this.heap = heap;
        this.layouts = layouts;
        this.driver = driver;
        record Kind(boolean isLent, boolean isInArena) {}
        heap.memory().stream()
                .collect(Collectors.groupingBy(block -> new Kind(
                        isLent.test(block), block.layout().representation().storage() == Storage.ARENA)))
                .forEach((kind, blocks) -> {
                    long[] given = driver.allocate(
                            blocks.stream().mapToLong(HeapImage.Block::bytes).toArray(), kind.isLent, kind.isInArena);
                    for (int i = 0; i < given.length; i++) {
                        addresses.put(blocks.get(i).address(), given[i]);
                    }
                });
    }

    long address(HeapImage.Block block) {
        return addresses.get(block.address());
    }

    Bytes root() {
        return root(heap.root(), heap.layout().representation());
    }

    /** All but any count. */
    Bytes content(HeapImage.Block block) {
        return struct(block.layout().representation(), block.variant(), block.cells(), block.bytes());
    }

    private Bytes struct(Representation layout, Variant variant, List<HeapImage.Cell> cells, int size) {
        Bytes bytes = Bytes.unwritten(size);
        if (layout.arrangement().isPresent()) {
            layout.arrangement().get().of(variant).tag().ifPresent(tag -> bytes.put(tag.place(), tag.value()));
        } else if (variant instanceof Variant.Block block) {
            block.tags().forEach(tag -> bytes.put(Seat.of(tag), tag.value()));
            block.links().forEach(link -> bytes.put(Seat.of(link), word(cells.get(link.cell()))));
        }
        for (int i = 0; i < variant.fields().size(); i++) {
            Slot.Field field = variant.fields().get(i);
            HeapImage.Cell cell = cells.get(field.cell());
            Optional<Representation> struct = field.nested()
                    .map(inner -> layouts.get(inner.layout()).representation())
                    .filter(inner -> inner.storage().hasCellsInRoot());
            layout.seat(variant, i)
                    .member()
                    .ifPresent(member -> struct.ifPresentOrElse(
                            inner -> bytes.put(member.offset(), root(cell, inner)),
                            () -> bytes.put(member, word(cell))));
        }
        return bytes;
    }

    private Bytes root(HeapImage.Cell cell, Representation layout) {
        if (!layout.storage().hasCellsInRoot()) {
            return Bytes.ofWord(word(cell));
        }
        Arrangement arrangement = layout.arrangement().orElseThrow();
        Optional<HeapImage.Block> block =
                Optional.of(cell).filter(HeapImage.Cell::isAddress).map(it -> heap.at(it.word()));
        Variant variant = block.<Variant>map(HeapImage.Block::variant)
                .orElseGet(() -> layout.immediate(cell.word()).orElseThrow());
        List<HeapImage.Cell> cells = block.map(HeapImage.Block::cells).orElse(List.of());
        if (layout.storage() == Storage.INLINE) {
            return struct(layout, variant, cells, arrangement.root().bytes());
        }
        Optional<Long> address = block.filter(it -> it.bytes() > 0).map(this::address);
        long word = arrangement.of(variant).mark()
                | address.map(it -> layout.storage() == Storage.ARENA
                                ? driver.arenaIndex(it) << arrangement.spareBits()
                                : it)
                        .orElse(0L);
        for (int i = 0; i < variant.fields().size(); i++) {
            long value = cells.get(variant.fields().get(i).cell()).word();
            word |= layout.seat(variant, i)
                    .<Long>match(
                            member -> 0L,
                            bits -> bits.encode(value),
                            either -> address.isPresent()
                                    ? either.flag()
                                    : either.small().encode(value));
        }
        return Bytes.of(word, arrangement.root().bytes());
    }

    private long word(HeapImage.Cell cell) {
        return cell.isAddress() ? addresses.get(cell.word()) : cell.word();
    }
}
