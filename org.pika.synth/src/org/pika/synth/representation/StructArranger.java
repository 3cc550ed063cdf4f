package org.pika.synth.representation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pika.synth.representation.Arrangement.Case;
import org.pika.synth.representation.Arrangement.Tag;

/** Arranges inline values and counted blocks, as C does their structs. */
final class StructArranger {
    private static final Footprint HALF = Footprint.ofNumber(Integer.BYTES);

    private StructArranger() {}

    /** A tag if there are several constructors, and then a union of their fields. The tag takes up what would be padding. */
    static Arrangement inline(List<List<Occupant>> constructors) {
        Footprint union = Footprint.union(constructors.stream()
                .map(fields -> fields.stream().map(Occupant::footprint).reduce(Footprint.NOTHING, Footprint::then))
                .toList());
        int tagBits = Math.max(PackedArranger.bitsFor(constructors.size()), union.alignment() * Byte.SIZE);
        Footprint tag = constructors.size() == 1 ? Footprint.NOTHING : Footprint.ofBits(tagBits);
        List<Case> cases = new ArrayList<>();
        for (List<Occupant> fields : constructors) {
            List<Seat> places = new ArrayList<>();
            Footprint before = tag;
            for (Occupant field : fields) {
                places.add(member(before.offsetOf(field.footprint()), field.footprint(), field));
                before = before.then(field.footprint());
            }
            Optional<Tag> own = Optional.of(new Tag(new Seat.Member(0, tag.bytes(), false), cases.size()))
                    .filter(it -> tag.bytes() > 0);
            cases.add(new Case(0, 0, own, Optional.empty(), List.copyOf(places)));
        }
        boolean ownsMemory = constructors.stream().flatMap(List::stream).anyMatch(Occupant::ownsMemory);
        return new Arrangement(tag.then(union).padded(), 0, 0, List.copyOf(cases), ownsMemory);
    }

    /** The count, any tag beside it, and for each other cell a union of what the constructors keep there. */
    static Arrangement counted(Representation layout, List<List<Occupant>> constructors) {
        List<List<Footprint>> cells = new ArrayList<>();
        IntStream.range(0, layout.cells()).forEach(cell -> cells.add(new ArrayList<>()));
        layout.blocks().forEach(block -> {
            for (int i = 0; i < block.fields().size(); i++) {
                cells.get(block.fields().get(i).cell())
                        .add(inCell(
                                block.fields().get(i),
                                constructors.get(block.index()).get(i)));
            }
        });
        Optional<Integer> tagCell = layout.tagBesideCount();
        int[] offsets = new int[cells.size()];
        Footprint before = tagCell.isPresent() ? HALF.then(HALF) : HALF;
        for (int cell = 0; cell < offsets.length; cell++) {
            if (!tagCell.equals(Optional.of(cell))) {
                Footprint union = cells.get(cell).isEmpty() ? Footprint.CELL : Footprint.union(cells.get(cell));
                offsets[cell] = before.offsetOf(union);
                before = before.then(union);
            }
        }
        Footprint whole = before.padded();
        List<Case> cases = layout.variants().stream()
                .map(variant -> variant instanceof Variant.Block block
                        ? countedCase(block, constructors.get(block.index()), offsets, whole)
                        : new Case(
                                -1,
                                ((Variant.Immediate) variant).word(),
                                Optional.empty(),
                                Optional.empty(),
                                List.of()))
                .toList();
        return new Arrangement(Footprint.CELL, 0, 0, cases, true);
    }

    private static Case countedCase(Variant.Block block, List<Occupant> fields, int[] offsets, Footprint whole) {
        List<Seat> places = IntStream.range(0, fields.size())
                .<Seat>mapToObj(i -> member(
                        offsets[block.fields().get(i).cell()],
                        inCell(block.fields().get(i), fields.get(i)),
                        fields.get(i)))
                .toList();
        Optional<Tag> tag = block.tags().stream()
                .findFirst()
                .map(it -> new Tag(new Seat.Member(HALF.bytes(), HALF.bytes(), false), it.value()));
        return new Case(0, 0, tag, Optional.of(whole), places);
    }

    /** A truth value has a whole word there, as in a hand-written block. */
    private static Footprint inCell(Slot.Field slot, Occupant field) {
        return field.precision().isPresent() ? Footprint.ofNumber(slot.width().bytes()) : field.footprint();
    }

    static Seat.Member member(int offset, Footprint footprint, Occupant field) {
        return new Seat.Member(
                offset,
                footprint.bytes(),
                field.precision().filter(Occupant.Precision::isSigned).isPresent());
    }
}
