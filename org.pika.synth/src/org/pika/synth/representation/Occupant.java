package org.pika.synth.representation;

import java.util.Optional;
import java.util.function.Function;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Storage;

/**
 * What a field asks of the value that holds it.
 *
 * @param footprint that of its own C type
 * @param precision the bits that it needs, if it is an integer, a truth value or an enumeration
 */
public record Occupant(Footprint footprint, Optional<Precision> precision, boolean ownsMemory) {
    private static final Precision ANY_WORD = new Precision(Long.SIZE, true);

    /** The integers of so many bits. */
    public record Precision(int bits, boolean isSigned) {}

    /** A value with blocks that is not inline. Its storage is all that need be known, so it may contain its holder. */
    public static Occupant reference(Storage storage) {
        return new Occupant(PackedArranger.root(storage), Optional.empty(), true);
    }

    public static Occupant of(Representation layout) {
        if (layout.hasBlocks()) {
            return layout.storage() == Storage.INLINE
                    ? layout.arrangement()
                            .map(whole -> new Occupant(whole.root(), Optional.empty(), whole.ownsMemory()))
                            .orElseThrow()
                    : reference(layout.storage());
        }
        long bits = layout.variants().stream()
                .mapToLong(each -> ((Variant.Immediate) each).word())
                .reduce(1, (a, b) -> a | b);
        int used = Long.SIZE - Long.numberOfLeadingZeros(bits);
        return new Occupant(
                Footprint.CELL, Optional.of(used > Integer.SIZE ? ANY_WORD : new Precision(used, false)), false);
    }

    static Occupant of(Slot.Field field, Function<String, Occupant> nested) {
        if (!(field.content() instanceof Slot.Scalar scalar)) {
            return nested.apply(field.nested().orElseThrow().layout());
        }
        Precision whole =
                new Precision(scalar.width().bytes() * Byte.SIZE, scalar.width().isSigned());
        Optional<Precision> precision = scalar.kind() == ScalarKind.BOOL
                ? Optional.of(new Precision(1, false))
                : Optional.of(whole).filter(it -> scalar.kind() == ScalarKind.INT);
        return new Occupant(precision.map(it -> Footprint.ofBits(it.bits)).orElse(Footprint.CELL), precision, false);
    }

    /** In as few bytes as hold it. */
    Footprint least() {
        return precision.map(it -> Footprint.ofBits(it.bits)).orElse(footprint);
    }

    int bits() {
        return precision.map(Precision::bits).orElse(Long.SIZE);
    }
}
