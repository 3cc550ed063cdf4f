package org.pika.synth.c.lowering;

import java.util.List;
import java.util.Optional;
import org.pika.synth.c.tree.CExpr;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Variant;

/** How C takes apart a value whose root holds some of its cells. */
public sealed interface CValue permits InlineStruct, PackedWord {
    /** A field's name in C, the type of its value, and that of the member which holds it. */
    record Field(String name, CType type, CType stored) {}

    Representation representation();

    CType.Value type();

    /** For each variant, its fields in the constructor's order. */
    List<List<Field>> fields();

    /** Whether a value is of this constructor. */
    CExpr is(CExpr root, Variant variant);

    /** A number that is different for each constructor, if a root has one. */
    Optional<CExpr> tag(CExpr root);

    long tagOf(Variant variant);

    /** A field. One that lies in a block can also be assigned to. */
    CExpr field(CExpr root, Variant variant, int index);

    /** A root, from the fields that it holds. Where there is a block, its address comes first. */
    CExpr build(Variant variant, List<CExpr> operands);

    default List<Field> fields(Variant variant) {
        return fields().get(variant.index());
    }

    default Arrangement arrangement() {
        return representation().arrangement().orElseThrow();
    }
}
