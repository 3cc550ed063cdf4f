package org.pika.lang.machine.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.lang.machine.Heap.Role;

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
        return Arranger.arrange(layout.cases().stream().map(picture::sketch).toList());
    }

    private Sketch sketch(Layout.Case shape) {
        String name = shape.constructor().name();
        if (shape instanceof Layout.Word word) {
            String text = layout.size() == 0 ? Long.toString(word.value()) : "null";
            return Sketch.label(name + " = " + text, Optional.empty());
        }
        Layout.Block block = (Layout.Block) shape;
        String pattern =
                name + block.fields().stream().map(field -> " " + field.name()).collect(Collectors.joining());
        String bytes = (long) layout.size() * Long.BYTES + " bytes";
        return Sketch.label(pattern, Optional.of(Sketch.block(0, layout.name(), bytes, rows(block))));
    }

    private List<Sketch.Row> rows(Layout.Block block) {
        SortedMap<Integer, Sketch.Row> cells = new TreeMap<>();
        for (Layout.Tag tag : block.tags()) {
            cells.put(tag.offset(), Sketch.Row.of(Role.TAG, label(tag.offset(), "tag"), Long.toString(tag.value())));
        }
        for (Layout.Link link : block.links()) {
            cells.put(link.offset(), Sketch.Row.of(Role.LINK, label(link.offset(), link.parameter()), "link"));
        }
        for (int i = 0; i < block.fields().size(); i++) {
            Layout.Field field = block.fields().get(i);
            cells.put(field.offset(), row(field, block.constructor().fields().get(i)));
        }
        List<Sketch.Row> rows = new ArrayList<>();
        int next = 0;
        for (Map.Entry<Integer, Sketch.Row> cell : cells.entrySet()) {
            rows.addAll(padding(next, cell.getKey()));
            rows.add(cell.getValue());
            next = cell.getKey() + 1;
        }
        rows.addAll(padding(next, layout.size()));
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

    private Sketch.Row row(Layout.Field field, Type type) {
        String label = label(field.offset(), field.name());
        if (field.nested().isEmpty()) {
            return Sketch.Row.of(Role.SCALAR, label, type == Type.Scalar.BOOL ? "Bool" : "Int");
        }
        Layout.Nested nested = field.nested().get();
        Layout inner = layouts.get(nested.layout());
        if (inner != null && inner.size() == 0) {
            return Sketch.Row.of(Role.SCALAR, label, nested.layout());
        }
        String arguments = nested.arguments().isEmpty() ? "" : " " + nested.arguments();
        return Sketch.Row.pointer(label, Sketch.elsewhere(nested.layout() + " " + field.name() + arguments));
    }

    private String label(int offset, String name) {
        return (layout.root() + "+" + offset + " " + name).strip();
    }
}
