package org.pika.lang.output.certificate;

import java.util.List;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Range;

/** How the support library spells arrays and their primitives. */
final class CoqArrays {
    static final String CONSTRUCTOR = Gallina.string("[]");

    /** The comment that tells the hypothesis of a primitive from that of a function which the user supplies. */
    static final String PRIMITIVE = "A primitive of arrays";

    private CoqArrays() {}

    /** Its row in {@code Arrays.v}. */
    static String row(ArrayPrimitive primitive) {
        return "array "
                + (primitive.operation().operands().isEmpty()
                        ? "of"
                        : primitive.operation().word());
    }

    /** The bytes of a literal are the operands of its row. */
    static List<Long> constants(ArrayPrimitive primitive) {
        return primitive.bytes().chars().asLongStream().boxed().toList();
    }

    static String layout(Slot.Field item) {
        Range range = item.width().range();
        return "ArrayOf "
                + item.nested()
                        .map(inner -> "(Nested " + Gallina.string(inner.layout()) + ")")
                        .orElse(
                                item.content() instanceof Slot.Scalar scalar && scalar.needsTest()
                                        ? "(Narrow " + Gallina.number(range.low()) + " " + Gallina.number(range.high())
                                                + ")"
                                        : "Words");
    }
}
