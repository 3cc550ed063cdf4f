package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.synth.c.tree.CType;

/**
 * A layout predicate as a C type.
 *
 * @param type a pointer to its struct, or an enumeration
 * @param links the types of its further parameters
 * @param cells for each offset, the members that share it; none if it is always padding
 * @param variants one for each clause
 */
public record Layout(
        String name,
        boolean isExtern,
        CType type,
        List<CType> links,
        List<List<Member>> cells,
        List<Variant> variants) {

    /** A member of the struct, and the type of the value that it holds. */
    public record Member(String name, CType type) {}

    /**
     * A constructor.
     *
     * @param word its value, if it has no block
     * @param members by offset
     * @param tags the literals that some of them hold
     */
    public record Variant(
            String constructor, Optional<Long> word, Map<Integer, Member> members, Map<Member, Long> tags) {
        public Optional<Long> tagIn(Member member) {
            return Optional.ofNullable(tags.get(member));
        }
    }

    public boolean hasBlocks() {
        return !cells.isEmpty();
    }

    boolean mayBeNull() {
        return hasBlocks() && variants.stream().anyMatch(each -> each.word().isPresent());
    }

    /** The type of a root that is borrowed, or owned. */
    CType type(boolean isConst) {
        return type instanceof CType.Pointer pointer ? new CType.Pointer(pointer.target(), isConst) : type;
    }

    Variant variant(String constructor) {
        return variants.stream()
                .filter(each -> each.constructor().equals(constructor))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " has no constructor " + constructor));
    }
}
