package org.pika.lang.run.machine.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.lang.core.Layout;
import org.pika.lang.run.machine.HeapImage.Role;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Storage;

/** Draws a layout: for each constructor, the word or the block that stands for it. */
public final class LayoutPicture {
    /** Beyond this many cells in a row, padding is drawn as one. */
    private static final int MOST_PADDING = 3;

    private final Layout layout;
    private final Map<String, Layout> layouts;

    private LayoutPicture(Layout layout, Map<String, Layout> layouts) {
        this.layout = layout;
        this.layouts = layouts;
    }

    /** {@code layouts} tells a field that is an enumeration from one that is a pointer. */
    public static Picture of(Layout layout, Map<String, Layout> layouts) {
        LayoutPicture picture = new LayoutPicture(layout, layouts);
        return Arranger.arrange(
                layout.representation().variants().stream().map(picture::sketch).toList());
    }

    private Sketch sketch(Variant shape) {
        String name = shape.constructor();
        if (layout.representation().storage().hasCellsInRoot()) {
            return new RootSketch(layout.representation(), layouts).of(shape);
        }
        if (shape instanceof Variant.Immediate word) {
            String text = layout.size() == 0 ? Long.toString(word.word()) : "null";
            return Sketch.label(name + " = " + text, Optional.empty());
        }
        Variant.Block block = (Variant.Block) shape;
        String pattern =
                name + block.fields().stream().map(field -> " " + field.name()).collect(Collectors.joining());
        String bytes = layout.representation().bytes(block) + " bytes";
        return Sketch.label(pattern, Optional.of(Sketch.block(0, layout.name(), bytes, rows(block))));
    }

    private List<Sketch.Row> rows(Variant.Block block) {
        List<Sketch.Row> rows = new ArrayList<>();
        if (layout.isShared()) {
            rows.add(Sketch.Row.of(Role.COUNT, "count", "owners"));
        }
        int next = 0;
        for (Slot slot : block.slots()) {
            rows.addAll(padding(next, slot.cell()));
            rows.add(row(slot));
            next = slot.cell() + 1;
        }
        rows.addAll(padding(next, block.cells()));
        return rows;
    }

    private List<Sketch.Row> padding(int from, int to) {
        if (to - from > MOST_PADDING) {
            return List.of(Sketch.Row.of(Role.PADDING, label(from, ""), (to - from) + " unused"));
        }
        return IntStream.range(from, to)
                .mapToObj(offset -> Sketch.Row.of(Role.PADDING, label(offset, ""), "unused"))
                .toList();
    }

    private Sketch.Row row(Slot slot) {
        if (slot instanceof Slot.Tag tag) {
            return Sketch.Row.of(Role.TAG, label(tag.cell(), "tag"), Long.toString(tag.value()));
        }
        if (slot instanceof Slot.Link link) {
            return Sketch.Row.of(Role.LINK, label(link.cell(), link.parameter()), "link");
        }
        Slot.Field field = (Slot.Field) slot;
        String label = label(field.cell(), field.name());
        if (field.content() instanceof Slot.Scalar scalar) {
            return Sketch.Row.of(Role.SCALAR, label, scalar.kind().inPika());
        }
        Slot.Nested nested = field.nested().get();
        Layout inner = layouts.get(nested.layout());
        if (inner != null && (inner.size() == 0 || inner.representation().storage() == Storage.INLINE)) {
            return Sketch.Row.of(Role.SCALAR, label, nested.layout());
        }
        String arguments = nested.arguments().isEmpty() ? "" : " " + nested.arguments();
        return Sketch.Row.pointer(label, Sketch.elsewhere(nested.layout() + " " + field.name() + arguments));
    }

    /** Only a hand-written layout promises offsets. */
    private String label(int offset, String name) {
        return layout.isShared() ? name : (layout.root() + "+" + offset + " " + name).strip();
    }
}
