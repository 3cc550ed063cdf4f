package org.pika.lang.run.machine.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pika.lang.core.Layout;
import org.pika.lang.errors.Wording;
import org.pika.lang.run.machine.HeapImage.Role;
import org.pika.lang.run.machine.picture.VariantChart.Stretch;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Storage;

/** A layout as text: a line for each constructor, and under that one for each run of its bits and bytes. */
public final class LayoutPrinter {
    private LayoutPrinter() {}

    public static List<String> lines(Layout layout, Map<String, Layout> layouts) {
        Representation representation = layout.representation();
        List<String> lines =
                new ArrayList<>(List.of(layout.name() + " : " + layout.type().show() + kind(representation)));
        if (representation.isArray()) {
            Slot.Field item = representation.item();
            String name = item.nested()
                    .map(Slot.Nested::layout)
                    .orElseGet(() -> item.needsTest()
                            ? item.width().inPika()
                            : ((Slot.Scalar) item.content()).kind().inPika());
            lines.add("  one block, with each item as " + name);
            return lines;
        }
        for (Variant variant : representation.variants()) {
            VariantChart chart = VariantChart.of(representation, variant, layouts);
            lines.add("  " + chart.pattern() + ": " + summary(representation, variant, chart));
            chart.bits().forEach(bits -> lines.add(line(bits, "bit")));
            chart.bytes().forEach(bytes -> lines.add(line(bytes, "byte")));
        }
        return lines;
    }

    private static String kind(Representation layout) {
        return switch (layout.storage()) {
            case CELLS ->
                layout.struct()
                        .map(struct -> ", " + (struct.isPartial() ? "a part of " : "") + struct.name() + " in "
                                + struct.header())
                        .orElse("");
            case SHARED, ARRAY -> ", counted";
            case INLINE -> ", by value";
            case PACKED -> ", packed";
            case ARENA -> ", packed in the arena";
        };
    }

    private static String summary(Representation layout, Variant variant, VariantChart chart) {
        String size = Wording.count(chart.size(), "byte") + ", "
                + (chart.padding() == 0 ? "no padding" : chart.padding() + " of padding");
        if (layout.isPartial() && chart.size() > 0) {
            return "a block of at least " + Wording.count(chart.size(), "byte");
        }
        if (layout.storage() == Storage.INLINE) {
            return "a struct of " + size;
        }
        if (layout.storage().hasCellsInRoot()) {
            Arrangement arrangement = layout.arrangement().orElseThrow();
            String root = arrangement.root().bytes() * Byte.SIZE + " bits";
            return chart.size() == 0
                    ? root
                    : root + (arrangement.of(variant).certainBlock().isPresent() ? ", and" : ", and if it is large")
                            + " a block of " + size;
        }
        return variant instanceof Variant.Immediate word
                ? layout.hasBlocks() && word.word() == 0 ? "null" : "the word " + word.word()
                : "a block of " + size;
    }

    private static String line(Stretch stretch, String unit) {
        String content = stretch.role() == Role.POINTER ? "-> " + stretch.content() : stretch.content();
        return "    %-12s %-10s %s".formatted(stretch.place(unit), stretch.name(), content);
    }
}
