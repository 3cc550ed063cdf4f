package org.pika.lang.output.certificate;

import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pika.synth.kernel.Kernel;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Range;
import org.pika.synth.ssl.Storage;

/** Prints the bits of a packed layout as an {@code arrangement} of {@code Packing.v}, which checks them. */
final class CoqArrangementWriter {
    private final Kernel kernel;
    private final Arrangement arrangement;

    private CoqArrangementWriter(Kernel kernel, Arrangement arrangement) {
        this.kernel = kernel;
        this.arrangement = arrangement;
    }

    /** Empty unless the layout has a packed root. */
    static Optional<String> write(Kernel kernel, String name) {
        Representation layout = kernel.inductive(name).representation();
        boolean isInArena = layout.storage() == Storage.ARENA;
        return layout.arrangement()
                .filter(bits -> isInArena || layout.storage() == Storage.PACKED)
                .map(bits -> layout.variants().stream()
                        .map(new CoqArrangementWriter(kernel, bits)::variant)
                        .collect(Collectors.joining(
                                ";", "Arrangement " + isInArena + " " + bits.spareBits() + " [", "]")));
    }

    private String variant(Variant variant) {
        Arrangement.Case shape = arrangement.of(variant);
        long wholeRoot = -1L >>> Long.SIZE - arrangement.root().bytes() * Byte.SIZE;
        String tag = shape.tag()
                .map(inner -> "(Some (" + inner.place().bytes() + ", " + Gallina.number(inner.value()) + "))")
                .orElse("None");
        return Gallina.line(1) + "Variant " + Gallina.string(variant.constructor()) + " 0x"
                + Long.toHexString(shape.mask() & wholeRoot) + " " + Gallina.number(shape.mark()) + " " + tag + " ("
                + form(variant.fields(), shape) + ")";
    }

    private String form(List<Slot.Field> fields, Arrangement.Case shape) {
        if (fields.size() == 1
                && shape.fields().get(0) instanceof Seat.BitsOrMember either
                && either.small().isSigned()) {
            return "Either " + either.small().shift() + " " + either.small().count() + " ("
                    + field(fields.get(0), either.large()) + ")";
        }
        return "Fields " + shape.block().isPresent() + " "
                + Gallina.list(
                        IntStream.range(0, fields.size()).boxed().toList(),
                        i -> field(fields.get(i), shape.fields().get(i)));
    }

    private String field(Slot.Field field, Seat seat) {
        Optional<Range> numbers = numbers(field);
        Range range = numbers.orElse(Range.ALL);
        String bounded = "Field " + Gallina.number(range.low()) + " " + Gallina.number(range.high());
        return seat.match(
                member -> numbers.isEmpty()
                        ? "Bytes " + member.bytes()
                        : bounded + " (Member " + member.bytes() + " " + member.isSigned() + ")",
                bits -> bounded + " (Bits " + bits.shift() + " " + bits.count() + " " + bits.isSigned() + ")",
                either -> {
                    throw new IllegalArgumentException("only a lone signed field may leave the root");
                });
    }

    /** The values of an integer, a truth value or an enumeration. They come from the layout, not from its arrangement. */
    private Optional<Range> numbers(Slot.Field field) {
        if (field.content() instanceof Slot.Scalar scalar) {
            return switch (scalar.kind()) {
                case INT -> Optional.of(scalar.width().range());
                case BOOL -> Optional.of(new Range(0, 1));
                case FLOAT -> Optional.empty();
            };
        }
        Representation inner =
                kernel.inductive(field.nested().orElseThrow().layout()).representation();
        if (inner.hasBlocks()) {
            return Optional.empty();
        }
        LongSummaryStatistics words = inner.variants().stream()
                .mapToLong(each -> ((Variant.Immediate) each).word())
                .summaryStatistics();
        return Optional.of(new Range(words.getMin(), words.getMax()));
    }
}
