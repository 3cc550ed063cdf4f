package org.pika.lang.run.machine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.pika.lang.core.Layout;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** Lets a layout act on the heap: the rule AM-Lower of the Pika paper, with a work list in place of recursion. */
final class Placer {
    private static final MachineValue NULL = new MachineValue.Int(0);

    /** Whether a part that lies in the right layout already stays where it is. */
    enum Sharing {
        /** It stays, and keeps the back pointers of its first place. Evaluation never reads those. */
        SHARE,
        /** It is laid out afresh, as in C: once if it is counted, and otherwise for each place that it has. */
        COPY
    }

    /** A block that has its location and waits for its cells. Without arguments, it is a root. */
    private record Unwritten(Located.Block block, MachineValue.Data value, List<MachineValue> arguments) {
        MachineValue parameter(String name) {
            return block.layout().representation().argument(name, block, arguments, NULL);
        }
    }

    /** Values have no {@code equals} but identity. */
    private record Placement(MachineValue.Data value, String layout) {}

    private final Function<String, Layout> layouts;
    private final Sharing sharing;
    private final Runnable onBlock;
    private final Deque<Unwritten> unwritten = new ArrayDeque<>();
    private final Map<Placement, Located.Array> arrays = new HashMap<>();
    private Map<Placement, Located.Block> counted = new HashMap<>();
    private Position position;

    Placer(Function<String, Layout> layouts, Sharing sharing, Runnable onBlock) {
        this.layouts = layouts;
        this.sharing = sharing;
        this.onBlock = onBlock;
    }

    /** A number that does not fit its field is a trap at the position. */
    Located place(MachineValue.Data value, String layout, Position stated) {
        position = stated;
        Located root = locate(value, layouts.apply(layout), List.of());
        while (!unwritten.isEmpty()) {
            onBlock.run();
            write(unwritten.pop());
        }
        // Only now, since a value may outlive an evaluation that is stopped halfway.
        if (sharing == Sharing.SHARE && !counted.isEmpty()) {
            counted.forEach((placement, block) -> ((Constructed) placement.value()).liesIn(block));
            counted = new HashMap<>();
        }
        arrays.forEach((placement, array) -> {
            if (sharing == Sharing.SHARE && placement.value() instanceof Items fresh) {
                fresh.liesIn(array);
            }
        });
        arrays.clear();
        return root;
    }

    private Located locate(MachineValue.Data given, Layout layout, List<MachineValue> arguments) {
        MachineValue.Data value = given instanceof Constructed fresh
                ? fresh.in(layout)
                : given instanceof Items items ? items.in(layout) : given;
        boolean liesRight = value instanceof Located located && located.layout() == layout;
        if (sharing == Sharing.SHARE && liesRight) {
            return (Located) value;
        }
        if (layout.representation().isArray()) {
            return array(value, layout);
        }
        if (layout.variant(value.constructor()) instanceof Variant.Immediate word) {
            return new Located.Word(layout, word.word());
        }
        // A conversion shares nothing.
        boolean isCounted = layout.isShared() && (liesRight || value instanceof Constructed);
        return isCounted
                ? counted.computeIfAbsent(
                        new Placement(value, layout.name()), key -> allocate(value, layout, arguments))
                : allocate(value, layout, arguments);
    }

    private Located.Array array(MachineValue.Data value, Layout layout) {
        Placement placement = new Placement(value, layout.name());
        if (!arrays.containsKey(placement)) {
            onBlock.run();
            Optional<Layout> inner = layout.representation().item().nested().map(it -> layouts.apply(it.layout()));
            NarrowPlace place =
                    NarrowPlace.ofItem(layout.representation().item().width());
            List<MachineValue> items = MachineValues.fields(value).stream()
                    .map(item -> inner.<MachineValue>map(it -> locate((MachineValue.Data) item, it, List.of()))
                            .orElseGet(() -> MachineException.unlessMisfit(item, place, position)))
                    .toList();
            arrays.put(placement, new Located.Array(layout, Items.of(layout.type(), items)));
        }
        return arrays.get(placement);
    }

    private Located.Block allocate(MachineValue.Data value, Layout layout, List<MachineValue> arguments) {
        Located.Block block = new Located.Block(layout, value.size());
        unwritten.push(new Unwritten(block, value, arguments));
        return block;
    }

    private void write(Unwritten task) {
        Located.Block block = task.block();
        Variant.Block shape =
                (Variant.Block) block.layout().variant(task.value().constructor());
        shape.tags().forEach(tag -> block.write(tag.cell(), new MachineValue.Int(tag.value())));
        shape.links().forEach(link -> block.write(link.cell(), task.parameter(link.parameter())));
        for (int i = 0; i < shape.fields().size(); i++) {
            Slot.Field field = shape.fields().get(i);
            if (field.needsTest()) {
                MachineException.unlessMisfit(
                        task.value().field(i),
                        NarrowPlace.ofField(field, task.value().constructor()),
                        position);
            }
            block.write(field.cell(), content(task, field, task.value().field(i)));
        }
    }

    private MachineValue content(Unwritten parent, Slot.Field field, MachineValue value) {
        if (value instanceof MachineValue.Data data) {
            Slot.Nested nested = field.nested().orElseThrow();
            List<MachineValue> arguments =
                    nested.arguments().stream().map(parent::parameter).toList();
            return locate(data, layouts.apply(nested.layout()), arguments);
        }
        return value instanceof MachineValue.Bool bool ? new MachineValue.Int(bool.value() ? 1 : 0) : value;
    }
}
