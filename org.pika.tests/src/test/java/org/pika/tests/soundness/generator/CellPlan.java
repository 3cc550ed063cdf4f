package org.pika.tests.soundness.generator;

import java.util.BitSet;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;

/** The cells of one block of a hand-written layout: aligned, apart, and now and then with a gap. */
final class CellPlan {
    private static final int WORD = 8;

    private final String root;
    private final boolean inBytes;
    private final Dice dice;
    private final BitSet used = new BitSet();
    private final SortedMap<Integer, String> parts = new TreeMap<>();

    CellPlan(String root, boolean inBytes, Dice dice) {
        this.root = root;
        this.inBytes = inBytes;
        this.dice = dice;
    }

    /** A whole word has no width. */
    static int bytes(String width) {
        return width.isEmpty() ? WORD : Integer.parseInt(width.substring(1)) / Byte.SIZE;
    }

    void add(String content, String width) {
        int size = inBytes ? bytes(width) : WORD;
        int offset = 0;
        while (!used.get(offset, offset + size).isEmpty() || dice.percent(7)) {
            offset += size;
        }
        place(offset, content, width);
    }

    void place(int offset, String content, String width) {
        used.set(offset, offset + (inBytes ? bytes(width) : WORD));
        String address =
                inBytes ? "(" + root + "@" + offset + ")" : offset == 0 ? root : "(" + root + "+" + offset / WORD + ")";
        parts.put(offset, address + " :-> " + content + (width.isEmpty() ? "" : " : " + width));
    }

    Collection<String> parts() {
        return parts.values();
    }
}
