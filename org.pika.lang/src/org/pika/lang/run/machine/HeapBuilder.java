package org.pika.lang.run.machine;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pika.lang.core.Layout;
import org.pika.lang.run.machine.HeapImage.Cell;
import org.pika.lang.run.machine.HeapImage.Role;
import org.pika.synth.representation.ArrayBlock;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** Gives addresses to the blocks of a value, and counts the owners of each. */
final class HeapBuilder {
    private static final Cell PADDING = new Cell(Role.PADDING, "", 0, "");

    private final Map<Located, Long> addresses = new LinkedHashMap<>();

    private final Multiset<Located> owners = HashMultiset.create();
    private final Map<String, Layout> layouts;

    private HeapBuilder(Map<String, Layout> layouts) {
        this.layouts = layouts;
    }

    static HeapImage build(Map<String, Layout> layouts, Located root) {
        HeapBuilder builder = new HeapBuilder(layouts);
        builder.number(root);
        List<HeapImage.Block> blocks = builder.addresses.keySet().stream()
                .map(builder::describe)
                .sorted(Comparator.comparingLong(HeapImage.Block::address))
                .toList();
        return new HeapImage(root.layout(), builder.field("result", root), blocks);
    }

    private void number(Located root) {
        long next = 1;
        long inHolders = 0;
        Deque<MachineValue> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            if (pending.pop() instanceof Located block
                    && !(block instanceof Located.Word)
                    && owners.add(block, 1) == 0) {
                int bytes = bytes(block);
                addresses.put(block, bytes == 0 ? --inHolders : next);
                next += IntMath.divide(bytes, Extent.CELL_BYTES, RoundingMode.UP);
                List<Slot.Field> fields = shape(block).fields();
                IntStream.range(0, fields.size())
                        .boxed()
                        .sorted(Comparator.comparing(i -> -fields.get(i).cell()))
                        .forEach(i -> pending.push(block.field(i)));
            }
        }
    }

    private Variant.Block shape(Located block) {
        return block instanceof Located.Array array
                ? ArrayBlock.of(array.layout().representation(), name -> layouts.get(name)
                                .representation())
                        .shape(array.items().length(), 0)
                : ((Located.Block) block).shape();
    }

    private int bytes(Located block) {
        Representation layout = block.layout().representation();
        Variant.Block shape = shape(block);
        boolean fitsRoot = shape.fields().size() == 1
                && layout.seat(shape, 0) instanceof Seat.BitsOrMember either
                && either.small()
                        .holds(
                                block.field(0) instanceof Located.Word word
                                        ? word.word()
                                        : MachineValues.word(block.field(0)));
        return fitsRoot ? 0 : layout.bytes(shape);
    }

    private HeapImage.Block describe(Located block) {
        Variant.Block shape = shape(block);
        List<Cell> cells =
                new ArrayList<>(Collections.nCopies(Math.max(block.layout().size(), shape.cells()), PADDING));
        for (Slot.Tag tag : shape.tags()) {
            cells.set(tag.cell(), new Cell(Role.TAG, "tag", tag.value(), Long.toString(tag.value())));
        }
        for (Slot.Link link : shape.links()) {
            cells.set(link.cell(), pointer(Role.LINK, link.parameter(), ((Located.Block) block).read(link.cell())));
        }
        for (int i = 0; i < shape.fields().size(); i++) {
            Slot.Field field = shape.fields().get(i);
            cells.set(field.cell(), field(field.name(), block.field(i)));
        }
        return new HeapImage.Block(
                addresses.get(block), block.layout(), shape, owners.count(block), bytes(block), List.copyOf(cells));
    }

    private Cell field(String name, MachineValue value) {
        if (value instanceof Located.Word word && (word.layout().size() == 0 || word.word() != 0)) {
            return new Cell(Role.SCALAR, name, word.word(), word.word() + " (" + MachineValues.show(word) + ")");
        }
        if (value instanceof Located.Word word
                && word.layout().representation().storage().hasCellsInRoot()) {
            return new Cell(Role.SCALAR, name, word.word(), MachineValues.show(word));
        }
        if (value instanceof Located.Word word && word.word() != 0) {
            return new Cell(Role.SCALAR, name, word.word(), word.word() + " (" + MachineValues.show(word) + ")");
        }
        if (value instanceof Located) {
            return pointer(Role.POINTER, name, value);
        }
        return new Cell(Role.SCALAR, name, MachineValues.word(value), MachineValues.show(value));
    }

    private Cell pointer(Role role, String name, MachineValue target) {
        long address = target instanceof Located block && !(block instanceof Located.Word) ? addresses.get(block) : 0;
        return new Cell(role, name, address, address == 0 ? "null" : address < 0 ? "value" : "@" + address);
    }
}
