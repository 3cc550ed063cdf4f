package org.pika.lang.run.testing;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Seat;

/** A block or a root, as C has it on this machine. */
record Bytes(byte[] content) {
    /** What the driver fills a new block with. */
    private static final byte UNWRITTEN = 0x5a;

    private static final boolean IS_LITTLE_ENDIAN = ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;

    /** Where a counted block has the number of its owners. */
    static final Seat.Member COUNT = new Seat.Member(0, Integer.BYTES, false);

    static Bytes unwritten(int size) {
        byte[] content = new byte[size];
        Arrays.fill(content, UNWRITTEN);
        return new Bytes(content);
    }

    static Bytes of(long number, int size) {
        Bytes bytes = unwritten(size);
        bytes.put(new Seat.Member(0, size, false), number);
        return bytes;
    }

    static Bytes ofWord(long word) {
        return of(word, Extent.CELL_BYTES);
    }

    int size() {
        return content.length;
    }

    /** All the bytes, as a number without a sign. */
    long number() {
        return get(new Seat.Member(0, size(), false));
    }

    long get(Seat.Member member) {
        long bits = 0;
        for (int i = 0; i < member.bytes(); i++) {
            bits |= (content[index(member, i)] & 0xFFL) << Byte.SIZE * i;
        }
        int unused = Long.SIZE - Byte.SIZE * member.bytes();
        return member.isSigned() ? bits << unused >> unused : bits;
    }

    void put(Seat.Member member, long number) {
        for (int i = 0; i < member.bytes(); i++) {
            content[index(member, i)] = (byte) (number >>> Byte.SIZE * i);
        }
    }

    Bytes slice(int offset, int size) {
        return new Bytes(Arrays.copyOfRange(content, offset, offset + size));
    }

    void put(int offset, Bytes part) {
        System.arraycopy(part.content, 0, content, offset, part.size());
    }

    private static int index(Seat.Member member, int significance) {
        return member.offset() + (IS_LITTLE_ENDIAN ? significance : member.bytes() - 1 - significance);
    }
}
