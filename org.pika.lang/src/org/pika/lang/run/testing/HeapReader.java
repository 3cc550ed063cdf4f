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
import java.util.Optional;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.lang.errors.Wording;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.ScalarKind;

/** Reads values from the words that compiled C left in memory. What its layout forbids is a {@link Fault}. */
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
     *
     * @param isOthers whether it is, or lies in, a counted block with several owners
     */
    private record Open(
            long address,
            long[] cells,
            Layout layout,
            Variant.Block shape,
            List<Long> arguments,
            boolean isOthers,
            List<MachineValue> fields) {
        long parameter(String name) {
            return layout.representation().argument(name, address, arguments, 0L);
        }
    }

    private final Map<String, Layout> layouts;
    private final Map<Long, long[]> owned;
    private final Map<Long, long[]> lent;
    private final Map<Long, Layout> visited = new LinkedHashMap<>();
    private final Map<Long, MachineValue> values = new HashMap<>();
    private final Multiset<Long> owners = HashMultiset.create();
    private final ListMultimap<Long, Long> parts = ArrayListMultimap.create();
    private final Deque<Open> open = new ArrayDeque<>();
    private Use use;
    private MachineValue root;

    HeapReader(Map<String, Layout> layouts, Map<Long, long[]> owned, Map<Long, long[]> lent) {
        this.layouts = layouts;
        this.owned = owned;
        this.lent = lent;
    }

    MachineValue read(long word, Form form, Use why) {
        use = why;
        if (!(form instanceof Form.Laid laid)) {
            return scalar(word, ((Type.Scalar) form.type()).kind());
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
            if (layout.isShared() && CountedWords.count(owned.get(address)) != owners.count(address)) {
                throw new Fault("leaves the count " + CountedWords.count(owned.get(address)) + " in a " + layout.name()
                        + " with " + Wording.count(owners.count(address), "owner"));
            }
        });
    }

    /** Gives up a value that has been read, as its layout's {@code _free} would. */
    void release(long word, Driver driver) {
        Deque<Long> pending = new ArrayDeque<>(visited.containsKey(word) ? List.of(word) : List.of());
        while (!pending.isEmpty()) {
            long address = pending.pop();
            long[] words = owned.get(address);
            if (visited.get(address).isShared() && CountedWords.count(words) > 1) {
                words[0] = CountedWords.recounted(words, -1);
                driver.write(address, words[0]);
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
            MachineValue value = MachineValue.of(block.layout().constructor(block.shape()), block.fields());
            values.put(block.address(), value);
            deliver(value);
            return;
        }
        Slot.Field field = block.shape().fields().get(next);
        long word = block.cells()[field.cell()];
        if (field.content() instanceof Slot.Scalar scalar) {
            deliver(scalar(word, scalar.kind()));
        } else {
            Slot.Nested nested = field.nested().get();
            start(
                    word,
                    layouts.get(nested.layout()),
                    nested.arguments().stream().map(block::parameter).toList());
        }
    }

    private void deliver(MachineValue value) {
        if (open.isEmpty()) {
            root = value;
        } else {
            open.peek().fields().add(value);
        }
    }

    private void start(long word, Layout layout, List<Long> arguments) {
        Optional<Variant.Immediate> immediate = layout.representation().immediate(word);
        if (immediate.isPresent()) {
            deliver(MachineValue.of(layout.constructor(immediate.get()), List.of()));
            return;
        }
        owners.add(word);
        if (!open.isEmpty()) {
            parts.put(open.peek().address(), word);
        }
        if ((layout.isShared() || use == Use.LENT) && values.containsKey(word) && visited.get(word) == layout) {
            deliver(values.get(word));
            return;
        }
        boolean inOthers = !open.isEmpty() && open.peek().isOthers();
        long[] words = words(word, layout, inOthers);
        long[] cells = CountedWords.cells(layout, words);
        boolean isOthers = inOthers || layout.isShared() && CountedWords.count(words) > 1;
        Open block = new Open(word, cells, layout, shape(cells, layout), arguments, isOthers, new ArrayList<>());
        for (Slot.Link link : block.shape().links()) {
            if (use != Use.LENT && cells[link.cell()] != block.parameter(link.parameter())) {
                throw fault(
                        "with a wrong `" + link.parameter() + "` in cell " + link.cell() + " of a " + layout.name());
            }
        }
        open.push(block);
    }

    private long[] words(long address, Layout layout, boolean inOthers) {
        if (use != Use.LENT && !(inOthers && !visited.containsKey(address)) && lent.containsKey(address)) {
            throw fault("that shares a block with a read-only argument");
        }
        long[] words = layout.isShared() ? owned.get(address) : owned.getOrDefault(address, lent.get(address));
        if (words == null || words.length != layout.representation().words()) {
            throw fault("with the word 0x" + Long.toHexString(address) + " where a " + layout.name() + " should be");
        }
        if (visited.put(address, layout) != null) {
            throw fault("that reaches one block twice");
        }
        return words;
    }

    private Variant.Block shape(long[] cells, Layout layout) {
        return layout.representation()
                .block(tag -> cells[tag.cell()] == tag.value())
                .orElseThrow(() -> fault("with a block that has none of the tags of " + layout.name()));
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
