package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Map;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/**
 * A representation as a C type.
 *
 * @param type a pointer to its struct, or an enumeration
 * @param links the types of its further parameters
 * @param cells for each offset, the members that share it; none if it is always padding
 * @param members for each constructor with a block, its own by cell
 */
public record CLayout(
        Representation representation,
        boolean isExtern,
        CType type,
        List<CType> links,
        List<List<Member>> cells,
        Map<String, Map<Integer, Member>> members) {

    /** A member of the struct, and the type of the value that it holds. */
    public record Member(String name, CType type) {}

    public String name() {
        return representation.name();
    }

    public boolean hasBlocks() {
        return representation.hasBlocks();
    }

    public Member member(Variant variant, Slot slot) {
        return members.get(variant.constructor()).get(slot.cell());
    }

    /** The type of a root that is borrowed, or owned. */
    CType type(boolean isConst) {
        return type instanceof CType.Pointer pointer ? new CType.Pointer(pointer.target(), isConst) : type;
    }
}
