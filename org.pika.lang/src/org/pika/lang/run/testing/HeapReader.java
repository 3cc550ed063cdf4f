package org.pika.lang.run.testing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.ScalarKind;

/** Reads one value from the words that compiled C left in memory. What its layout forbids is a {@link Fault}. */
final class HeapReader {
    /** Why the value is read. */
    enum Use {
        RESULT("returns a value"),
        /** Passed to a stand-in, which may see a part of a larger value, and so any back pointers. */
        LENT("lends a value to a stand-in"),
        CONSUMED("gives a value to a stand-in");

        private final String deed;

        Use(String deed) {
            this.deed = deed;
        }
    }

    /** A block whose first few fields have been read. Without arguments, it is a root. */
    private record Open(
            long address,
            long[] cells,
            Layout layout,
            Variant.Block shape,
            List<Long> arguments,
            List<MachineValue> fields) {
        long parameter(String name) {
            return layout.representation().argument(name, address, arguments, 0L);
        }
    }

    private final Map<String, Layout> layouts;
    private final Map<Long, long[]> owned;
    private final Map<Long, long[]> lent;
    private final Use use;
    private final Set<Long> visited = new HashSet<>();
    private final Deque<Open> open = new ArrayDeque<>();
    private MachineValue root;

    HeapReader(Map<String, Layout> layouts, Map<Long, long[]> owned, Map<Long, long[]> lent, Use use) {
        this.layouts = layouts;
        this.owned = owned;
        this.lent = lent;
        this.use = use;
    }

    MachineValue read(long word, Form form) {
        if (!(form instanceof Form.Laid laid)) {
            return scalar(word, ((Type.Scalar) form.type()).kind());
        }
        start(word, layouts.get(laid.layout()), List.of());
        while (!open.isEmpty()) {
            advance(open.peek());
        }
        return root;
    }

    /** The addresses of the value's blocks. */
    Set<Long> visited() {
        return visited;
    }

    private void advance(Open block) {
        int next = block.fields().size();
        if (next == block.shape().fields().size()) {
            open.pop();
            deliver(MachineValue.of(block.layout().constructor(block.shape()), block.fields()));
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
        long[] cells = cells(word, layout);
        Open block = new Open(word, cells, layout, shape(cells, layout), arguments, new ArrayList<>());
        for (Slot.Link link : block.shape().links()) {
            if (use != Use.LENT && cells[link.cell()] != block.parameter(link.parameter())) {
                throw fault(
                        "with a wrong `" + link.parameter() + "` in cell " + link.cell() + " of a " + layout.name());
            }
        }
        open.push(block);
    }

    private long[] cells(long address, Layout layout) {
        if (use != Use.LENT && lent.containsKey(address)) {
            throw fault("that shares a block with a read-only argument");
        }
        long[] cells = owned.getOrDefault(address, lent.get(address));
        if (cells == null || cells.length != layout.size()) {
            throw fault("with the word 0x" + Long.toHexString(address) + " where a " + layout.name() + " should be");
        }
        if (!visited.add(address)) {
            throw fault("that reaches one block twice");
        }
        return cells;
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
