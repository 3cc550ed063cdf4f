package org.pika.synth.representation;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.pika.synth.ssl.Storage;

/**
 * The bytes and bits of a layout that the compiler chose. They follow from its cells and its {@link Storage}.
 *
 * @param root the struct or the word that is passed and stored
 * @param tagBits how many low bits of a packed root tell its constructors apart
 * @param spareBits how many low bits of a packed root are no part of an address
 * @param cases one for each variant
 * @param ownsMemory false if a copy of the root is a copy of the value
 */
public record Arrangement(Footprint root, int tagBits, int spareBits, List<Case> cases, boolean ownsMemory) {
    /**
     * One constructor.
     *
     * @param mask the bits of a packed root that are the same for all its values
     * @param mark what those bits are
     * @param tag the member that tells it from the others, where the mark does not
     * @param fields in the constructor's order
     */
    public record Case(long mask, long mark, Optional<Tag> tag, Optional<Footprint> block, List<Seat> fields) {
        /** Whether a field can be written once the root has been passed on. */
        public boolean isInBlock(int field) {
            return block.isPresent() && fields.get(field) instanceof Seat.Member;
        }

        /** The block that each value of this constructor has. */
        public Optional<Footprint> certainBlock() {
            return block.filter(it -> fields.stream().noneMatch(Seat.BitsOrMember.class::isInstance));
        }
    }

    /** A number by which a constructor is known. */
    public record Tag(Seat.Member place, long value) {}

    static Optional<Arrangement> of(Representation cells, Storage storage, Function<String, Occupant> nested) {
        if (!cells.hasBlocks()) {
            return Optional.empty();
        }
        List<List<Occupant>> fields = cells.variants().stream()
                .map(variant -> variant.fields().stream()
                        .map(field -> Occupant.of(field, nested))
                        .toList())
                .toList();
        return switch (storage) {
            case CELLS, ARRAY -> Optional.empty();
            case SHARED -> Optional.of(StructArranger.counted(cells, fields));
            case INLINE -> Optional.of(StructArranger.inline(fields));
            case PACKED, ARENA -> Optional.of(PackedArranger.arrange(storage, fields));
        };
    }

    /** Whether a packed root has a constructor's mark. A lone block beside a constant needs none, since no address is 0. */
    public boolean marks(Variant variant, long root) {
        Case shape = of(variant);
        return shape.mask == 0 ? root != 0 || cases.size() == 1 : (root & shape.mask) == shape.mark;
    }

    public Case of(Variant variant) {
        return cases.get(variant.index());
    }
}
