package org.pika.synth.representation;

import java.util.Optional;
import java.util.function.Function;

/** Where a field lies in C. */
public sealed interface Seat {
    /** A member of the block, or of the root if that is inline. An integer in it may be narrower than its type. */
    record Member(int offset, int bytes, boolean isSigned) implements Seat {}

    /** Some bits of a packed root, counted from the lowest. */
    record Bits(int shift, int count, boolean isSigned) implements Seat {
        public long encode(long value) {
            return (value & mask()) << shift;
        }

        public long decode(long root) {
            long high = root << Long.SIZE - shift - count;
            return isSigned ? high >> Long.SIZE - count : high >>> Long.SIZE - count;
        }

        public boolean holds(long value) {
            return decode(encode(value)) == value;
        }

        public long mask() {
            return (1L << count) - 1;
        }
    }

    /** An integer that lies in the root if it fits there. Otherwise it has a block, and the bit below these is set. */
    record BitsOrMember(Bits small, Member large) implements Seat {
        public long flag() {
            return 1L << small.shift - 1;
        }
    }

    /** That of a slot of a hand-written layout. */
    static Member of(Slot slot) {
        return new Member(
                slot.extent().offset(), slot.extent().width(), slot.width().isSigned());
    }

    /** The member that the field has, at least at times. */
    default Optional<Member> member() {
        return match(Optional::of, bits -> Optional.empty(), either -> Optional.of(either.large));
    }

    default <T> T match(Function<Member, T> member, Function<Bits, T> bits, Function<BitsOrMember, T> either) {
        return this instanceof Member it
                ? member.apply(it)
                : this instanceof Bits it ? bits.apply(it) : either.apply((BitsOrMember) this);
    }
}
