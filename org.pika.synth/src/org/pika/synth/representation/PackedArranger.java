package org.pika.synth.representation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pika.synth.representation.Arrangement.Case;
import org.pika.synth.representation.Arrangement.Tag;
import org.pika.synth.ssl.Storage;

/**
 * Arranges a packed layout. A root has three spare bits below an address. They hold the tag first, and then the fields
 * that fit. {@code Unknown | Number I32 | Sum Expr Expr | Signed Bool Expr} becomes, with the highest bits first:
 *
 * <pre>
 * Unknown   0             00
 * Number    value         01
 * Sum       address     0 10    left, right
 * Signed    address  flag 11    next
 * </pre>
 *
 * Constructors without fields share the tag 0 and are numbered above it. If there are still more than eight tags, all
 * that fit in a word share that tag, and the last tag stands for all further blocks, which start with a number.
 */
final class PackedArranger {
    private static final int SPARE_BITS = 3;
    private static final int TAGS = 1 << SPARE_BITS;

    private final Footprint root;
    private final List<List<Occupant>> constructors;

    /** The constructors that share the tag 0, and the others. */
    private final List<Integer> numbered = new ArrayList<>();

    private final List<Integer> tagged = new ArrayList<>();

    /** Integers that have no spare bit to say whether they fit the root. Each has two tags, which differ in the top bit. */
    private final List<Integer> doublyTagged;

    private final int tagBits;
    private int spareBits;

    private PackedArranger(Storage storage, List<List<Occupant>> constructors) {
        this.root = root(storage);
        this.constructors = constructors;
        long withFields =
                constructors.stream().filter(fields -> !fields.isEmpty()).count();
        boolean isCrowded = withFields + Math.min(1, constructors.size() - withFields) > TAGS;
        for (int i = 0; i < constructors.size(); i++) {
            List<Occupant> fields = constructors.get(i);
            (fields.isEmpty() || isCrowded && fitsRoot(fields) ? numbered : tagged).add(i);
        }
        // One word and one block need no tag, since no address is 0.
        boolean isNullable = numbered.size() == 1 && tagged.size() == 1 && !fitsRoot(constructors.get(tagged.get(0)));
        tagBits = isNullable && !mayFitRoot(constructors.get(tagged.get(0)))
                ? 0
                : Math.min(SPARE_BITS, bitsFor(firstTag() + tagged.size()));
        spareBits = tagBits;
        int idleTags = tagBits == SPARE_BITS ? TAGS - firstTag() - tagged.size() : 0;
        doublyTagged = tagged.stream()
                .filter(i -> !fitsRoot(constructors.get(i)) && mayFitRoot(constructors.get(i)))
                .limit(Math.max(0, idleTags))
                .toList();
    }

    static Footprint root(Storage storage) {
        return storage == Storage.ARENA ? Footprint.ofNumber(Integer.BYTES) : Footprint.CELL;
    }

    /** The bits that tell so many things apart. */
    static int bitsFor(int things) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, things) - 1);
    }

    static Arrangement arrange(Storage storage, List<List<Occupant>> constructors) {
        PackedArranger arranger = new PackedArranger(storage, constructors);
        Case[] cases = new Case[constructors.size()];
        for (int i = 0; i < arranger.numbered.size(); i++) {
            cases[arranger.numbered.get(i)] = arranger.numberedCase(i);
        }
        int tag = arranger.tagBits == 0 ? 0 : arranger.firstTag();
        int firstDouble = TAGS / 2 - arranger.doublyTagged.size();
        for (int constructor : arranger.tagged) {
            List<Occupant> fields = constructors.get(constructor);
            int doubled = arranger.doublyTagged.indexOf(constructor);
            if (doubled >= 0) {
                cases[constructor] = arranger.integerCase(SPARE_BITS - 1, firstDouble + doubled, fields.get(0));
            } else {
                tag = tag == firstDouble ? TAGS / 2 : tag;
                cases[constructor] = arranger.taggedCase(tag++, fields);
            }
        }
        boolean ownsMemory = Arrays.stream(cases).anyMatch(each -> each.block().isPresent());
        return new Arrangement(arranger.root, arranger.tagBits, arranger.spareBits, List.of(cases), ownsMemory);
    }

    private int firstTag() {
        return numbered.isEmpty() ? 0 : 1;
    }

    private int rootBits() {
        return root.bytes() * Byte.SIZE;
    }

    private boolean fitsRoot(List<Occupant> fields) {
        int marking = bitsFor(constructors.size()) + (constructors.size() > TAGS ? SPARE_BITS : 0);
        return fields.stream().allMatch(field -> field.bits() < Long.SIZE)
                && marking + fields.stream().mapToLong(Occupant::bits).sum() <= rootBits();
    }

    /** Whether the constructor is one integer, of which most are small. */
    private static boolean mayFitRoot(List<Occupant> fields) {
        return fields.size() == 1 && fields.get(0).precision().isPresent();
    }

    private Case numberedCase(int number) {
        List<Occupant> fields = constructors.get(numbered.get(number));
        return inRoot(tagBits + bitsFor(numbered.size()), (long) number << tagBits, fields);
    }

    private Case taggedCase(int tag, List<Occupant> fields) {
        if (fitsRoot(fields)) {
            return inRoot(tagBits, tag, fields);
        }
        if (mayFitRoot(fields) && tagBits < SPARE_BITS) {
            return integerCase(tagBits, tag, fields.get(0));
        }
        int further = firstTag() + tagged.size() - (TAGS - 1);
        Optional<Tag> inBlock = Optional.of(tag - (TAGS - 1))
                .filter(index -> index >= 0 && further > 1)
                .map(index -> new Tag(
                        new Seat.Member(0, Footprint.ofBits(bitsFor(further)).bytes(), false), index));
        return withBlock(Math.min(tag, TAGS - 1), inBlock, fields);
    }

    /** The bit above the mark says whether the integer has a block. */
    private Case integerCase(int markBits, int mark, Occupant integer) {
        spareBits = Math.max(spareBits, markBits + 1);
        Footprint large = integer.least();
        Seat place = new Seat.BitsOrMember(
                new Seat.Bits(markBits + 1, rootBits() - markBits - 1, true), StructArranger.member(0, large, integer));
        return new Case(ones(markBits), mark, Optional.empty(), Optional.of(allocation(large)), List.of(place));
    }

    private static Case inRoot(int markBits, long mark, List<Occupant> fields) {
        List<Seat> places = new ArrayList<>();
        int shift = markBits;
        for (Occupant field : fields) {
            places.add(bits(shift, field));
            shift += field.bits();
        }
        return new Case(
                fields.isEmpty() ? -1 : ones(markBits), mark, Optional.empty(), Optional.empty(), List.copyOf(places));
    }

    /** Members come in the order of their alignments, which leaves the least padding. */
    private Case withBlock(int tag, Optional<Tag> inBlock, List<Occupant> fields) {
        Seat[] places = new Seat[fields.size()];
        int shift = tagBits;
        for (int i = 0; i < places.length; i++) {
            if (shift + fields.get(i).bits() <= SPARE_BITS) {
                places[i] = bits(shift, fields.get(i));
                shift += fields.get(i).bits();
            }
        }
        spareBits = Math.max(spareBits, shift);
        Footprint before =
                inBlock.map(it -> Footprint.ofNumber(it.place().bytes())).orElse(Footprint.NOTHING);
        for (int i : IntStream.range(0, places.length)
                .filter(i -> places[i] == null)
                .boxed()
                .sorted(Comparator.comparingInt(i -> fields.get(i).least().alignment()))
                .toList()) {
            Footprint next = fields.get(i).least();
            places[i] = StructArranger.member(before.offsetOf(next), next, fields.get(i));
            before = before.then(next);
        }
        return new Case(ones(tagBits), tag, inBlock, Optional.of(allocation(before)), List.of(places));
    }

    /** A block is aligned as a root is. Outside the arena, that is what frees the low bits of its address. */
    private Footprint allocation(Footprint members) {
        return members.then(new Footprint(0, root.alignment())).padded();
    }

    private static Seat bits(int shift, Occupant field) {
        return new Seat.Bits(
                shift, field.bits(), field.precision().orElseThrow().isSigned());
    }

    private static long ones(int count) {
        return (1L << count) - 1;
    }
}
