package org.pika.lang.run.machine.picture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.pika.lang.core.Layout;
import org.pika.lang.run.machine.HeapImage.Role;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Storage;

/**
 * What each bit and byte of one constructor is for, in C.
 *
 * @param bits those of a packed root
 * @param size that of its block or, if it is inline, of its struct; 0 if it has neither
 * @param bytes all of those, in order
 */
record VariantChart(String pattern, List<Stretch> bits, int size, List<Stretch> bytes) {
    /** Some bits or bytes. Those of a packed root's address are a pointer without a name. */
    record Stretch(int first, int count, Role role, String name, String content) {
        String place(String unit) {
            return count == 1 ? unit + " " + first : unit + "s " + first + "-" + (first + count - 1);
        }
    }

    /** {@code layouts} tells a field that lies in place from one that is a pointer. */
    static VariantChart of(Representation layout, Variant variant, Map<String, Layout> layouts) {
        String pattern = variant.constructor()
                + variant.fields().stream().map(field -> " " + field.name()).collect(Collectors.joining());
        boolean isInline = layout.storage() == Storage.INLINE;
        int size = isInline ? layout.arrangement().orElseThrow().root().bytes() : layout.bytes(variant);
        return new VariantChart(
                pattern,
                layout.storage().hasCellsInRoot() && !isInline
                        ? bits(layout.arrangement().orElseThrow(), variant, layouts)
                        : List.of(),
                size,
                size == 0
                        ? List.of()
                        : padded(members(layout, variant, layouts), size, layout.isPartial() ? "left out" : "unused"));
    }

    int padding() {
        return bytes.stream()
                .filter(each -> each.role == Role.PADDING)
                .mapToInt(Stretch::count)
                .sum();
    }

    private static List<Stretch> bits(Arrangement arrangement, Variant variant, Map<String, Layout> layouts) {
        Arrangement.Case shape = arrangement.of(variant);
        int all = arrangement.root().bytes() * Byte.SIZE;
        List<Stretch> bits = new ArrayList<>();
        if (shape.mask() != 0) {
            bits.add(tag(0, Math.min(all, Long.bitCount(shape.mask())), shape.mark()));
        }
        for (int i = 0; i < shape.fields().size(); i++) {
            Seat seat = shape.fields().get(i);
            if (seat instanceof Seat.BitsOrMember either) {
                bits.add(new Stretch(either.small().shift() - 1, 1, Role.TAG, "", "1 if it needs a block"));
                seat = either.small();
            }
            if (seat instanceof Seat.Bits own) {
                bits.add(field(own.shift(), own.count(), variant.fields().get(i), layouts));
            }
        }
        if (shape.block().isPresent()) {
            bits.add(
                    new Stretch(arrangement.spareBits(), all - arrangement.spareBits(), Role.POINTER, "", "the block"));
        }
        return bits;
    }

    private static List<Stretch> members(Representation layout, Variant variant, Map<String, Layout> layouts) {
        List<Stretch> members = new ArrayList<>();
        if (layout.isShared()) {
            members.add(new Stretch(0, Integer.BYTES, Role.COUNT, "count", "owners"));
        }
        if (layout.arrangement().isPresent()) {
            layout.arrangement()
                    .get()
                    .of(variant)
                    .tag()
                    .ifPresent(it ->
                            members.add(tag(it.place().offset(), it.place().bytes(), it.value())));
        } else if (variant instanceof Variant.Block block) {
            block.tags()
                    .forEach(it ->
                            members.add(tag(it.extent().offset(), it.extent().width(), it.value())));
            block.links()
                    .forEach(it -> members.add(
                            new Stretch(it.extent().offset(), it.extent().width(), Role.LINK, it.parameter(), "link")));
        }
        for (int i = 0; i < variant.fields().size(); i++) {
            Slot.Field field = variant.fields().get(i);
            layout.seat(variant, i)
                    .member()
                    .ifPresent(seat -> members.add(field(seat.offset(), seat.bytes(), field, layouts)));
        }
        members.sort(Comparator.comparingInt(Stretch::first));
        return members;
    }

    private static List<Stretch> padded(List<Stretch> members, int size, String gap) {
        List<Stretch> all = new ArrayList<>();
        int free = 0;
        for (Stretch member : members) {
            pad(free, member.first, gap, all);
            all.add(member);
            free = member.first + member.count;
        }
        pad(free, size, gap, all);
        return all;
    }

    private static void pad(int from, int to, String gap, List<Stretch> all) {
        if (from < to) {
            all.add(new Stretch(from, to - from, Role.PADDING, "", gap));
        }
    }

    private static Stretch tag(int first, int count, long value) {
        return new Stretch(first, count, Role.TAG, "tag", Long.toString(value));
    }

    private static Stretch field(int first, int count, Slot.Field field, Map<String, Layout> layouts) {
        if (field.content() instanceof Slot.Scalar scalar) {
            return new Stretch(
                    first,
                    count,
                    Role.SCALAR,
                    field.name(),
                    scalar.needsTest() ? scalar.width().inPika() : scalar.kind().inPika());
        }
        Slot.Nested nested = field.nested().orElseThrow();
        Layout inner = layouts.get(nested.layout());
        if (inner != null && (inner.size() == 0 || inner.representation().storage() == Storage.INLINE)) {
            return new Stretch(first, count, Role.SCALAR, field.name(), nested.layout());
        }
        String arguments = nested.arguments().isEmpty() ? "" : " " + nested.arguments();
        return new Stretch(first, count, Role.POINTER, field.name(), nested.layout() + " " + field.name() + arguments);
    }
}
