package org.pika.synth.c.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.pika.synth.c.names.CLocalNames;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Storage;

/** Trusted step: the C types of inline and packed layouts, and of their members. */
final class CValues {
    private CValues() {}

    static CType.Value type(Representation layout, String name) {
        Arrangement arrangement = layout.arrangement().orElseThrow();
        Map<Long, String> constants = new HashMap<>();
        for (Variant variant : layout.variants()) {
            if (variant instanceof Variant.Immediate immediate) {
                constants.put(
                        immediate.word(),
                        layout.storage() == Storage.INLINE
                                ? "." + InlineStruct.TAG + " = "
                                        + InlineStruct.number(variant).text()
                                : arrangement.of(variant).mark() + " " + CText.comment(variant.constructor()));
            }
        }
        return new CType.Value(layout.name(), name, arrangement.root().bytes(), constants);
    }

    static CValue of(Representation layout, Function<String, CType> types) {
        List<List<CValue.Field>> fields = new ArrayList<>();
        for (Variant variant : layout.variants()) {
            boolean isOneOfMany = layout.variants().size() > 1;
            CLocalNames names = new CLocalNames(name -> isOneOfMany && name.equals(InlineStruct.TAG));
            List<Seat> places = layout.arrangement().orElseThrow().of(variant).fields();
            List<CValue.Field> own = new ArrayList<>();
            for (Slot.Field field : variant.fields()) {
                CType type = field.content() instanceof Slot.Scalar scalar
                        ? CType.of(scalar.kind())
                        : types.apply(field.nested().orElseThrow().layout());
                CType stored = places.get(own.size())
                        .match(member -> stored(type, member), bits -> type, either -> stored(type, either.large()));
                own.add(new CValue.Field(names.fresh(field.name()), type, stored));
            }
            fields.add(List.copyOf(own));
        }
        CType.Value type = (CType.Value) types.apply(layout.name());
        return layout.storage() == Storage.INLINE
                ? new InlineStruct(layout, type, List.copyOf(fields))
                : new PackedWord(layout, type, List.copyOf(fields));
    }

    private static CType stored(CType type, Seat.Member member) {
        boolean isInteger = type.equals(CType.WORD) || type instanceof CType.Enumeration;
        return !isInteger ? type : CType.integer(member.bytes(), member.isSigned());
    }
}
