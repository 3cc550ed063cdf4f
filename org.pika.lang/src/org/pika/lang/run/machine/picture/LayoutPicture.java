package org.pika.lang.run.machine.picture;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.core.Layout;
import org.pika.lang.run.machine.HeapImage.Role;
import org.pika.lang.run.machine.picture.VariantChart.Stretch;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Representation;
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

    private Sketch sketch(Variant variant) {
        Representation representation = layout.representation();
        VariantChart chart = VariantChart.of(representation, variant, layouts);
        if (variant instanceof Variant.Immediate word
                && !representation.storage().hasCellsInRoot()) {
            return Sketch.label(
                    chart.pattern() + " = " + (layout.size() > 0 && word.word() == 0 ? "null" : word.word()),
                    Optional.empty());
        }
        String bytes = chart.size() + " bytes";
        if (!chart.bits().isEmpty()) {
            Sketch block = Sketch.block(0, variant.constructor(), bytes, members(chart));
            List<Sketch.Row> rows = chart.bits().stream()
                    .map(bits -> bits.role() == Role.POINTER && bits.name().isEmpty()
                            ? Sketch.Row.pointer(bits.place("bit"), block)
                            : row(bits.place("bit"), bits))
                    .toList();
            int size = representation.arrangement().orElseThrow().root().bytes() * Byte.SIZE;
            return Sketch.label(chart.pattern(), Optional.of(Sketch.block(0, layout.name(), size + " bits", rows)));
        }
        String note = representation.storage() == Storage.INLINE ? bytes + ", by value" : bytes;
        return Sketch.label(chart.pattern(), Optional.of(Sketch.block(0, layout.name(), note, members(chart))));
    }

    /** A hand-written layout of whole words is drawn in those, as it is written. */
    private List<Sketch.Row> members(VariantChart chart) {
        boolean isInWords = layout.representation().storage() == Storage.CELLS
                && layout.representation().placement().blocks().isEmpty();
        return chart.bytes().stream()
                .flatMap(bytes -> isInWords ? cells(bytes) : Stream.of(row(bytes.place("byte"), bytes)))
                .toList();
    }

    private Stream<Sketch.Row> cells(Stretch bytes) {
        int first = bytes.first() / Extent.CELL_BYTES;
        int count = bytes.count() / Extent.CELL_BYTES;
        return count > MOST_PADDING
                ? Stream.of(Sketch.Row.of(Role.PADDING, cell(first), count + " unused"))
                : IntStream.range(first, first + count).mapToObj(offset -> row(cell(offset), bytes));
    }

    private String cell(int offset) {
        return layout.root() + "+" + offset;
    }

    private static Sketch.Row row(String place, Stretch stretch) {
        String label = (place + " " + stretch.name()).strip();
        return stretch.role() == Role.POINTER
                ? Sketch.Row.pointer(label, Sketch.elsewhere(stretch.content()))
                : Sketch.Row.of(stretch.role(), label, stretch.content());
    }
}
