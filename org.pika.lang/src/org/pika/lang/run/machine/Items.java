package org.pika.lang.run.machine;

import com.google.common.collect.Lists;
import com.google.common.math.LongMath;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;

/** An array that no layout has acted on yet: a trie of its indices, which shares all but one path with its earlier versions. */
final class Items implements MachineValue.Data {
    private static final int BITS = 4;
    private static final int WIDTH = 1 << BITS;

    private final Type.Data type;
    private final Object[] root;
    private final int shift;
    private final int length;
    private final long size;
    private Located.Array located;

    private Items(Type.Data type, Object[] root, int shift, int length, long size) {
        this.type = type;
        this.root = root;
        this.shift = shift;
        this.length = length;
        this.size = size;
    }

    static Items of(Type.Data type, List<? extends MachineValue> items) {
        List<?> level = items;
        int shift = -BITS;
        do {
            level = Lists.partition(level, WIDTH).stream()
                    .map(part -> Arrays.copyOf(part.toArray(), WIDTH, Object[].class))
                    .toList();
            shift += BITS;
        } while (level.size() > 1);
        long size = items.stream().mapToLong(Items::weight).reduce(1, LongMath::saturatedAdd);
        return new Items(
                type, level.isEmpty() ? new Object[WIDTH] : (Object[]) level.get(0), shift, items.size(), size);
    }

    static Items filled(Type.Data type, int length, MachineValue item) {
        Object node = item;
        int shift = -BITS;
        do {
            node = Collections.nCopies(WIDTH, node).toArray();
            shift += BITS;
        } while ((long) WIDTH << shift < length);
        return new Items(
                type,
                (Object[]) node,
                shift,
                length,
                LongMath.saturatedAdd(1, LongMath.saturatedMultiply(length, weight(item))));
    }

    /** What stands for the constructor of an array. It has a field for each item, and arrays of other lengths have other indices. */
    static Constructor shape(Type.Data type, int length) {
        return new Constructor(
                type,
                "Items",
                length,
                Collections.nCopies(length, type.arguments().get(0)));
    }

    int length() {
        return length;
    }

    Items with(int index, MachineValue item) {
        return new Items(
                type, with(root, shift, index, item), shift, length, resized(weight(item) - weight(field(index))));
    }

    Items plus(MachineValue item) {
        boolean isFull = length == (long) WIDTH << shift;
        Object[] top = isFull ? Arrays.copyOf(new Object[] {root}, WIDTH) : root;
        int height = isFull ? shift + BITS : shift;
        return new Items(type, with(top, height, length, item), height, length + 1, resized(weight(item)));
    }

    Items withoutLast() {
        return new Items(
                type, with(root, shift, length - 1, null), shift, length - 1, resized(-weight(field(length - 1))));
    }

    private static Object[] with(Object[] node, int shift, int index, MachineValue item) {
        Object[] copy = node == null ? new Object[WIDTH] : node.clone();
        int slot = index >>> shift & WIDTH - 1;
        copy[slot] = shift == 0 ? item : with((Object[]) copy[slot], shift - BITS, index, item);
        return copy;
    }

    private long resized(long change) {
        return size == Long.MAX_VALUE ? size : LongMath.saturatedAdd(size, change);
    }

    private static long weight(MachineValue item) {
        return item instanceof MachineValue.Data data ? data.size() : 1;
    }

    /** The block that it was given in this layout, which all its uses share, or else itself. */
    MachineValue.Data in(Layout layout) {
        return located != null && located.layout() == layout ? located : this;
    }

    void liesIn(Located.Array array) {
        located = array;
    }

    @Override
    public Constructor constructor() {
        return shape(type, length);
    }

    @Override
    public MachineValue field(int index) {
        Object node = root;
        for (int level = shift; level >= 0; level -= BITS) {
            node = ((Object[]) node)[index >>> level & WIDTH - 1];
        }
        return (MachineValue) node;
    }

    @Override
    public long size() {
        return size;
    }
}
