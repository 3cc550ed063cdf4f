package org.pika.lang.run.machine.picture;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pika.lang.core.Layout;
import org.pika.lang.run.machine.HeapImage.Role;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Storage;

/** Draws one constructor of an inline or packed layout: its root, and any block that this leads to. */
record RootSketch(Representation layout, Map<String, Layout> layouts) {
    Sketch of(Variant variant) {
        Arrangement arrangement = layout.arrangement().orElseThrow();
        String pattern = variant.constructor()
                + variant.fields().stream().map(field -> " " + field.name()).collect(Collectors.joining());
        int size = arrangement.root().bytes();
        Sketch root = layout.storage() == Storage.INLINE
                ? Sketch.block(0, layout.name(), size + " bytes, by value", members(variant, size))
                : Sketch.block(0, layout.name(), size * Byte.SIZE + " bits", bits(variant, arrangement));
        return Sketch.label(pattern, Optional.of(root));
    }

    private List<Sketch.Row> bits(Variant variant, Arrangement arrangement) {
        Arrangement.Case shape = arrangement.of(variant);
        int all = arrangement.root().bytes() * Byte.SIZE;
        List<Sketch.Row> rows = new ArrayList<>();
        if (shape.mask() != 0) {
            rows.add(Sketch.Row.of(
                    Role.TAG,
                    span("bit", 0, Math.min(all, Long.bitCount(shape.mask()))) + " tag",
                    Long.toString(shape.mark())));
        }
        for (int i = 0; i < shape.fields().size(); i++) {
            Seat seat = shape.fields().get(i);
            if (seat instanceof Seat.BitsOrMember either) {
                rows.add(Sketch.Row.of(Role.TAG, span("bit", either.small().shift() - 1, 1), "1 if it needs a block"));
                seat = either.small();
            }
            if (seat instanceof Seat.Bits bits) {
                rows.add(row(
                        span("bit", bits.shift(), bits.count()),
                        variant.fields().get(i)));
            }
        }
        shape.block()
                .ifPresent(block -> rows.add(Sketch.Row.pointer(
                        span("bit", arrangement.spareBits(), all - arrangement.spareBits()),
                        Sketch.block(
                                0, variant.constructor(), block.bytes() + " bytes", members(variant, block.bytes())))));
        return rows;
    }

    private List<Sketch.Row> members(Variant variant, int size) {
        record Part(Seat.Member seat, Sketch.Row row) {}
        SortedMap<Integer, Part> parts = new TreeMap<>();
        layout.arrangement()
                .orElseThrow()
                .of(variant)
                .tag()
                .ifPresent(tag -> parts.put(
                        0,
                        new Part(
                                tag.place(),
                                Sketch.Row.of(Role.TAG, span(tag.place()) + " tag", Long.toString(tag.value())))));
        for (int i = 0; i < variant.fields().size(); i++) {
            Slot.Field field = variant.fields().get(i);
            layout.seat(variant, i)
                    .member()
                    .ifPresent(seat -> parts.put(seat.offset(), new Part(seat, row(span(seat), field))));
        }
        List<Sketch.Row> rows = new ArrayList<>();
        int next = 0;
        for (Part part : parts.values()) {
            padding(next, part.seat.offset()).ifPresent(rows::add);
            rows.add(part.row);
            next = part.seat.offset() + part.seat.bytes();
        }
        padding(next, size).ifPresent(rows::add);
        return rows;
    }

    private static Optional<Sketch.Row> padding(int from, int to) {
        return from < to
                ? Optional.of(Sketch.Row.of(Role.PADDING, span("byte", from, to - from), "unused"))
                : Optional.empty();
    }

    private Sketch.Row row(String place, Slot.Field field) {
        String label = place + " " + field.name();
        if (field.content() instanceof Slot.Scalar scalar) {
            return Sketch.Row.of(
                    Role.SCALAR,
                    label,
                    scalar.needsTest() ? scalar.width().inPika() : scalar.kind().inPika());
        }
        String name = field.nested().orElseThrow().layout();
        Layout inner = layouts.get(name);
        return inner != null && (inner.size() == 0 || inner.representation().storage() == Storage.INLINE)
                ? Sketch.Row.of(Role.SCALAR, label, name)
                : Sketch.Row.pointer(label, Sketch.elsewhere(name + " " + field.name()));
    }

    private static String span(Seat.Member member) {
        return span("byte", member.offset(), member.bytes());
    }

    private static String span(String unit, int first, int count) {
        return count == 1 ? unit + " " + first : unit + "s " + first + "-" + (first + count - 1);
    }
}
