package org.pika.synth.representation;

import com.google.common.math.IntMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pika.synth.ssl.Width;

/**
 * The bytes of an array in C: a count, the room that is left, the size, and then the items.
 *
 * @param each the bytes of an item
 */
public record ArrayBlock(Slot.Field item, int each) {
    public static final int HEAD_BYTES = 16;
    public static final Seat.Member ROOM = new Seat.Member(4, Integer.BYTES, false);
    public static final Seat.Member SIZE = new Seat.Member(8, Long.BYTES, false);

    /** The count of an array that is never allocated. Any higher one marks a buffer that C has lent. */
    public static final long CONSTANT = 0xC000_0000L;

    public static ArrayBlock of(Representation array, Function<String, Representation> layouts) {
        Occupant item = Occupant.of(array.item(), name -> Occupant.of(layouts.apply(name)));
        return new ArrayBlock(array.item(), item.footprint().bytes());
    }

    /** As a block with a field for each item. A string's NUL is a tag. */
    public Variant.Block shape(int size, int room) {
        List<Slot.Field> fields = IntStream.range(0, size)
                .mapToObj(
                        i -> new Slot.Field(new Extent(i, HEAD_BYTES + i * each, each), "[" + i + "]", item.content()))
                .toList();
        List<Slot.Tag> tags = new ArrayList<>(List.of(tag(size, ROOM, room), tag(size + 1, SIZE, size)));
        if (item.width() == Width.U8) {
            tags.add(tag(size + 2, new Seat.Member(HEAD_BYTES + size, 1, false), 0));
        }
        int bytes = HEAD_BYTES + (size + room) * each + (each == 1 ? 1 : 0);
        int padded = IntMath.divide(bytes, Extent.CELL_BYTES, RoundingMode.UP) * Extent.CELL_BYTES;
        return new Variant.Block(0, "Items", size + tags.size(), padded, fields, tags, List.of());
    }

    private static Slot.Tag tag(int cell, Seat.Member member, long value) {
        return new Slot.Tag(new Extent(cell, member.offset(), member.bytes()), value, Width.U32);
    }
}
