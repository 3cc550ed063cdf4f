package org.pika.lang.run.testing;

import com.google.common.primitives.Longs;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.pika.lang.core.Layout;

/** The words of a counted block in C: the count beside any tag, as two {@code uint32_t}s, and then the other cells. */
final class CountedWords {
    private static final int COUNT_SHIFT = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN ? 0 : Integer.SIZE;
    private static final int TAG_SHIFT = Integer.SIZE - COUNT_SHIFT;

    private CountedWords() {}

    static long count(long[] words) {
        return half(words[0], COUNT_SHIFT);
    }

    /** The first word, with its count raised or lowered. */
    static long recounted(long[] words, long change) {
        return words[0] + (change << COUNT_SHIFT);
    }

    /** The words of a block with these cells. An uncounted block has just its cells. */
    static long[] words(Layout layout, long[] cells, long count) {
        if (!layout.isShared()) {
            return cells;
        }
        List<Long> words = new ArrayList<>(Longs.asList(cells));
        long tag = layout.representation()
                .tagBesideCount()
                .map(cell -> words.remove((int) cell))
                .orElse(0L);
        words.add(0, count << COUNT_SHIFT | tag << TAG_SHIFT);
        return Longs.toArray(words);
    }

    static long[] cells(Layout layout, long[] words) {
        if (!layout.isShared()) {
            return words;
        }
        List<Long> cells = new ArrayList<>(Longs.asList(words).subList(1, words.length));
        layout.representation().tagBesideCount().ifPresent(cell -> cells.add(cell, half(words[0], TAG_SHIFT)));
        return Longs.toArray(cells);
    }

    private static long half(long word, int shift) {
        return Integer.toUnsignedLong((int) (word >>> shift));
    }
}
