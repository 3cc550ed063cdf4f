package org.pika.lang.testing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.lang.machine.Value;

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
            long address, long[] cells, Layout layout, Layout.Block shape, long[] arguments, List<Value> fields) {
        long parameter(String name) {
            if (name.equals(layout.root())) {
                return address;
            }
            return arguments.length == 0 ? 0 : arguments[layout.parameters().indexOf(name)];
        }
    }

    private final Map<String, Layout> layouts;
    private final Map<Long, long[]> owned;
    private final Map<Long, long[]> lent;
    private final Use use;
    private final Set<Long> visited = new HashSet<>();
    private final Deque<Open> open = new ArrayDeque<>();
    private Value root;

    HeapReader(Map<String, Layout> layouts, Map<Long, long[]> owned, Map<Long, long[]> lent, Use use) {
        this.layouts = layouts;
        this.owned = owned;
        this.lent = lent;
        this.use = use;
    }

    Value read(long word, Form form) {
        if (!(form instanceof Form.Laid laid)) {
            return scalar(word, form.type());
        }
        start(word, layouts.get(laid.layout()), new long[0]);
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
            deliver(Value.of(block.shape().constructor(), block.fields()));
            return;
        }
        Layout.Field field = block.shape().fields().get(next);
        long word = block.cells()[field.offset()];
        if (field.nested().isEmpty()) {
            deliver(scalar(word, block.shape().constructor().fields().get(next)));
        } else {
            Layout.Nested nested = field.nested().get();
            start(
                    word,
                    layouts.get(nested.layout()),
                    nested.arguments().stream().mapToLong(block::parameter).toArray());
        }
    }

    private void deliver(Value value) {
        if (open.isEmpty()) {
            root = value;
        } else {
            open.peek().fields().add(value);
        }
    }

    private void start(long word, Layout layout, long[] arguments) {
        for (Layout.Case candidate : layout.cases()) {
            if (candidate instanceof Layout.Word immediate && immediate.value() == word) {
                deliver(Value.of(candidate.constructor(), List.of()));
                return;
            }
        }
        long[] cells = cells(word, layout);
        Open block = new Open(word, cells, layout, shape(cells, layout), arguments, new ArrayList<>());
        for (Layout.Link link : block.shape().links()) {
            if (use != Use.LENT && cells[link.offset()] != block.parameter(link.parameter())) {
                throw fault(
                        "with a wrong `" + link.parameter() + "` in cell " + link.offset() + " of a " + layout.name());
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

    private Layout.Block shape(long[] cells, Layout layout) {
        for (Layout.Case candidate : layout.cases()) {
            if (candidate instanceof Layout.Block block
                    && block.tags().stream().allMatch(tag -> cells[tag.offset()] == tag.value())) {
                return block;
            }
        }
        throw fault("with a block that has none of the tags of " + layout.name());
    }

    private Value scalar(long word, Type type) {
        if (type == Type.Scalar.INT) {
            return new Value.Int(word);
        }
        if (word != 0 && word != 1) {
            throw fault("with " + word + " as a Bool");
        }
        return new Value.Bool(word == 1);
    }

    private Fault fault(String flaw) {
        return new Fault(use.deed + " " + flaw);
    }
}
