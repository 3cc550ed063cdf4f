package org.pika.lang.run.testing;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.lang.errors.Wording;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.ArrayBlock;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Storage;

/** Reads values from the bytes that compiled C left in memory. What its layout forbids is a {@link Fault}. */
final class HeapReader {
    /** Why the value is read. */
    enum Use {
        RESULT("returns a value"),
        /** Passed to a stand-in, which may see a part of a larger value, and so any back pointers, or one part twice. */
        LENT("lends a value to a stand-in"),
        CONSUMED("gives a value to a stand-in");

        private final String deed;

        Use(String deed) {
            this.deed = deed;
        }
    }

    /** A block whose first few fields have been read. Without arguments, it is a root.
     * @param address 0 if it lies wholly in its root
     * @param owner the nearest address of it and its holders, or 0
     * @param members its block, or else its root
     * @param isOthers whether it is, or lies in, a counted block with several owners
     */
    private record Open(
            long address,
            long owner,
            Bytes root,
            Bytes members,
            Layout layout,
            Variant shape,
            List<Long> arguments,
            boolean isOthers,
            List<MachineValue> fields) {
        long parameter(String name) {
            return layout.representation().argument(name, address, arguments, 0L);
        }
    }

    private final Map<String, Layout> layouts;
    private final Driver driver;
    private final Map<Long, Bytes> owned;
    private final Map<Long, Bytes> lent;
    private final Map<Long, Layout> visited = new LinkedHashMap<>();
    private final Map<Long, MachineValue> values = new HashMap<>();
    private final Multiset<Long> owners = HashMultiset.create();
    private final ListMultimap<Long, Long> parts = ArrayListMultimap.create();
    private final Deque<Open> open = new ArrayDeque<>();
    private Use use;
    private MachineValue root;

    HeapReader(Map<String, Layout> layouts, Driver driver, Map<Long, Bytes> owned, Map<Long, Bytes> lent) {
        this.layouts = layouts;
        this.driver = driver;
        this.owned = owned;
        this.lent = lent;
    }

    MachineValue read(Bytes word, Form form, Use why) {
        use = why;
        if (!(form instanceof Form.Laid laid)) {
            return scalar(word.number(), ((Type.Scalar) form.type()).kind());
        }
        start(word, layouts.get(laid.layout()), List.of());
        while (!open.isEmpty()) {
            advance(open.peek());
        }
        return root;
    }

    /** Requires that the values read so far are all that memory holds, and that each count is the number of owners. */
    void requireExact() {
        long leaked = owned.keySet().stream()
                .filter(address -> !visited.containsKey(address))
                .count();
        if (leaked > 0) {
            throw new Fault("leaks " + Wording.count((int) leaked, "block"));
        }
        visited.forEach((address, layout) -> {
            if (layout.isShared() && owned.get(address).get(Bytes.COUNT) != owners.count(address)) {
                throw new Fault("leaves the count " + owned.get(address).get(Bytes.COUNT) + " in a " + layout.name()
                        + " with " + Wording.count(owners.count(address), "owner"));
            }
        });
    }

    /** Gives up what has been read, as its layout's {@code _free} would. */
    void release() {
        Deque<Long> pending = new ArrayDeque<>(parts.get(0L));
        while (!pending.isEmpty()) {
            long address = pending.pop();
            Bytes block = owned.get(address);
            if (visited.get(address).isShared() && block.get(Bytes.COUNT) > 1) {
                block.put(Bytes.COUNT, block.get(Bytes.COUNT) - 1);
                driver.write(address, block);
            } else {
                driver.release(address);
                pending.addAll(parts.get(address));
            }
        }
    }

    private void advance(Open block) {
        int next = block.fields().size();
        if (next == block.shape().fields().size()) {
            open.pop();
            MachineValue value = block.layout().type().isArray()
                    ? MachineValue.array(block.layout().type(), block.fields())
                    : MachineValue.of(block.layout().constructor(block.shape()), block.fields());
            values.put(block.address(), value);
            deliver(value);
            return;
        }
        Slot.Field field = block.shape().fields().get(next);
        Seat seat = block.layout().representation().seat(block.shape(), next);
        if (field.content() instanceof Slot.Scalar scalar) {
            deliver(scalar(number(block, seat), scalar.kind()));
            return;
        }
        Slot.Nested nested = field.nested().orElseThrow();
        Layout inner = layouts.get(nested.layout());
        Bytes root = inner.representation().storage().hasCellsInRoot()
                ? block.members()
                        .slice(
                                seat.member().orElseThrow().offset(),
                                inner.representation()
                                        .arrangement()
                                        .orElseThrow()
                                        .root()
                                        .bytes())
                : Bytes.ofWord(number(block, seat));
        start(root, inner, nested.arguments().stream().map(block::parameter).toList());
    }

    private static long number(Open block, Seat seat) {
        return seat.match(
                block.members()::get,
                bits -> bits.decode(block.root().number()),
                either -> block.address() == 0
                        ? either.small().decode(block.root().number())
                        : block.members().get(either.large()));
    }

    private void deliver(MachineValue value) {
        if (open.isEmpty()) {
            root = value;
        } else {
            open.peek().fields().add(value);
        }
    }

    private void start(Bytes root, Layout layout, List<Long> arguments) {
        long holder = open.isEmpty() ? 0 : open.peek().owner();
        boolean inOthers = !open.isEmpty() && open.peek().isOthers();
        Representation cells = layout.representation();
        if (cells.isArray() && !owned.containsKey(root.number())) {
            deliver(unallocated(root.number(), layout));
            return;
        }
        List<? extends Variant> candidates =
                cells.isArray() ? arrayShapes(owned.get(root.number()), cells) : candidates(root, cells);
        if (candidates.isEmpty()) {
            throw fault(
                    cells.storage() == Storage.INLINE
                            ? "with a struct that has none of the tags of " + layout.name()
                            : "with the word 0x" + Long.toHexString(root.number()) + " where a " + layout.name()
                                    + " should be");
        }
        long address = address(root, cells, candidates.get(0));
        if (!hasBlock(root, cells, candidates.get(0))) {
            open.push(
                    new Open(0, holder, root, root, layout, candidates.get(0), arguments, inOthers, new ArrayList<>()));
            return;
        }
        owners.add(address);
        parts.put(holder, address);
        if ((layout.isShared() || use == Use.LENT) && values.containsKey(address) && visited.get(address) == layout) {
            deliver(values.get(address));
            return;
        }
        Bytes members = block(address, layout, candidates, inOthers);
        Variant shape = candidates.stream()
                .filter(each -> cells.bytes(each) == members.size() && hasTags(members, cells, each))
                .findFirst()
                .orElseThrow(() -> fault("with a block that has none of the tags of " + layout.name()));
        boolean isOthers = inOthers || layout.isShared() && members.get(Bytes.COUNT) > 1;
        Open block = new Open(address, address, root, members, layout, shape, arguments, isOthers, new ArrayList<>());
        for (Slot.Link link : ((Variant.Block) shape).links()) {
            if (use != Use.LENT && members.get(Seat.of(link)) != block.parameter(link.parameter())) {
                throw fault(
                        "with a wrong `" + link.parameter() + "` in cell " + link.cell() + " of a " + layout.name());
            }
        }
        open.push(block);
    }

    /** The shape that an array's head gives it, unless that is plainly not its block's. */
    private List<Variant.Block> arrayShapes(Bytes block, Representation layout) {
        if (block.size() < ArrayBlock.HEAD_BYTES
                || Long.compareUnsigned(block.get(ArrayBlock.SIZE), block.size()) > 0
                || block.get(ArrayBlock.ROOM) > block.size()) {
            return List.of();
        }
        return List.of(ArrayBlock.of(layout, name -> layouts.get(name).representation())
                .shape((int) block.get(ArrayBlock.SIZE), (int) block.get(ArrayBlock.ROOM)));
    }

    /** An empty array or a literal, or a buffer of C's own that comes back to a stand-in. */
    private MachineValue unallocated(long address, Layout layout) {
        Bytes head = driver.read(address, ArrayBlock.HEAD_BYTES);
        long size = head.get(ArrayBlock.SIZE);
        Form form = new Form.Laid(layout.type(), layout.name(), Form.Mode.READONLY);
        boolean isConstant = head.get(Bytes.COUNT) == ArrayBlock.CONSTANT;
        if (isConstant && size == 0) {
            return MachineValue.array(layout.type(), List.of());
        }
        if (!Buffers.isBuffer(form)
                || !(isConstant || head.get(Bytes.COUNT) > ArrayBlock.CONSTANT && use == Use.LENT)) {
            throw fault("with the word 0x" + Long.toHexString(address) + " where a " + layout.name() + " should be");
        }
        long after = address + ArrayBlock.HEAD_BYTES;
        return new Buffers(layouts, driver)
                .read(isConstant ? after : driver.read(after, Extent.CELL_BYTES).number(), size, form);
    }

    /** The constructors that a root may have, before any block is looked at. */
    private static List<? extends Variant> candidates(Bytes root, Representation layout) {
        if (!layout.storage().hasCellsInRoot()) {
            return layout.immediate(root.number())
                    .<List<? extends Variant>>map(List::of)
                    .orElse(layout.blocks().toList());
        }
        Arrangement arrangement = layout.arrangement().orElseThrow();
        return layout.variants().stream()
                .filter(each -> layout.storage() == Storage.INLINE
                        ? hasTags(root, layout, each)
                        : arrangement.marks(each, root.number()))
                .toList();
    }

    private static boolean hasBlock(Bytes root, Representation layout, Variant variant) {
        return layout.bytes(variant) > 0
                && (variant.fields().isEmpty()
                        || !(layout.seat(variant, 0) instanceof Seat.BitsOrMember either)
                        || (root.number() & either.flag()) != 0);
    }

    private long address(Bytes root, Representation layout, Variant variant) {
        if (!hasBlock(root, layout, variant)) {
            return 0;
        }
        int spare = layout.arrangement().map(Arrangement::spareBits).orElse(0);
        long reference = root.number() >>> spare;
        return layout.storage() == Storage.ARENA ? driver.arenaAddress(reference) : reference << spare;
    }

    private static boolean hasTags(Bytes members, Representation layout, Variant variant) {
        return layout.arrangement()
                .map(it -> it.of(variant).tag().stream().allMatch(tag -> members.get(tag.place()) == tag.value()))
                .orElseGet(() -> ((Variant.Block) variant)
                        .tags().stream().allMatch(tag -> members.get(Seat.of(tag)) == tag.value()));
    }

    private Bytes block(long address, Layout layout, List<? extends Variant> candidates, boolean inOthers) {
        if (use != Use.LENT && !(inOthers && !visited.containsKey(address)) && lent.containsKey(address)) {
            throw fault("that shares a block with a read-only argument");
        }
        Bytes block = layout.isShared() ? owned.get(address) : owned.getOrDefault(address, lent.get(address));
        if (block == null
                || candidates.stream().noneMatch(each -> layout.representation().bytes(each) == block.size())) {
            throw fault("with the word 0x" + Long.toHexString(address) + " where a " + layout.name() + " should be");
        }
        if (visited.put(address, layout) != null) {
            throw fault("that reaches one block twice");
        }
        return block;
    }

    private MachineValue scalar(long word, ScalarKind kind) {
        if (!kind.holds(word)) {
            throw fault("with " + word + " as a " + kind.inPika());
        }
        return MachineValues.scalar(kind, word);
    }

    private Fault fault(String flaw) {
        return new Fault(use.deed + " " + flaw);
    }
}
