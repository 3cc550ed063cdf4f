package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Storage;
import org.pika.synth.ssl.Width;

/**
 * A representation as a C type.
 *
 * @param counting what the blocks start with, if they are counted
 * @param type a pointer to its struct, or an enumeration
 * @param links the types of its further parameters
 * @param cells for each offset, the members that share it; none if it is always padding
 * @param members for each constructor with a block, its own by cell
 */
public record CLayout(
        Representation representation,
        Home home,
        Optional<Counting> counting,
        CType type,
        List<CType> links,
        List<List<Member>> cells,
        Map<String, Map<Integer, Member>> members) {

    /** The member that holds a block's count. */
    public static final Member COUNT = new Member("pika_count", CType.HALF_WORD, Width.WORD, 0, false);

    /** What C gets for an array, in place of constructors. */
    public static final List<String> ARRAY_FUNCTIONS = List.of("size", "items", "from");

    /** Where the type is declared. */
    public enum Home {
        IMPORTED_HEADER,
        HEADER,
        /** An implicit layout that C can see. Each file that exposes it declares it, and defines its functions. */
        EVERY_HEADER,
        /** An implicit layout that C cannot see. */
        SOURCE
    }

    /**
     * A counted block starts with a word of two halves.
     *
     * @param tagCell the cell that lies beside the count, and so not among the others
     */
    public record Counting(Optional<Integer> tagCell) {}

    /**
     * A member of the struct, and the type of the value that it holds. A tag in a struct of C's own has no name.
     *
     * @param isOpaque whether it is in a struct of C's own, whose header cannot know that type
     */
    public record Member(String name, CType type, Width width, int offset, boolean isOpaque) {
        public CType storage() {
            return width.isNarrow() ? CType.of(width) : type.storage();
        }

        public boolean hasName() {
            return !name.isEmpty();
        }

        public int end() {
            return offset + width.bytes();
        }
    }

    public String name() {
        return representation.name();
    }

    public boolean hasBlocks() {
        return representation.hasBlocks();
    }

    /** Whether a value has more than its root in C. */
    boolean ownsMemory() {
        return hasBlocks() && !representation.isPlain();
    }

    public boolean isArray() {
        return representation.isArray();
    }

    public boolean isCounted() {
        return counting.isPresent();
    }

    /** Whether the members must lie where the representation says, and that is not one word after another. */
    public boolean statesBytes() {
        return hasBlocks()
                && representation.storage() == Storage.CELLS
                && !representation.placement().equals(Placement.WORDS);
    }

    public boolean isExtern() {
        return representation.struct().isPresent();
    }

    public boolean isBesideCount(int cell) {
        return counting.flatMap(Counting::tagCell).equals(Optional.of(cell));
    }

    boolean mayBeNull() {
        return representation.variants().stream().anyMatch(Variant.Immediate.class::isInstance);
    }

    /** The largest word that is a constructor by itself. */
    long highestWord() {
        return representation.variants().stream()
                .mapToLong(variant -> variant instanceof Variant.Immediate it ? it.word() : 0)
                .max()
                .orElse(0);
    }

    /** The names of the constructors, the copy and the free that C may be given. */
    public List<String> functions() {
        return Stream.concat(
                        isArray()
                                ? ARRAY_FUNCTIONS.stream()
                                : representation.variants().stream().map(Variant::constructor),
                        Stream.of("copy", "free"))
                .map(suffix -> CNames.safe(name() + "_" + suffix))
                .toList();
    }

    public Member member(Variant variant, Slot slot) {
        return members.get(variant.constructor()).get(slot.cell());
    }

    /** The type of a root that is borrowed, or owned. */
    public CType type(boolean isConst) {
        return type instanceof CType.Pointer pointer ? new CType.Pointer(pointer.target(), isConst) : type;
    }
}
