package org.pika.lang.ide.index;

import java.util.List;
import java.util.stream.Stream;
import org.pika.lang.front.resource.Builtin;
import org.pika.lang.front.types.Generics;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.synth.ssl.Width;

/** Describes the types and layouts that no file declares. */
final class BuiltinSymbols {
    private BuiltinSymbols() {}

    static Symbol of(Builtin builtin) {
        String name = builtin.declaration().getName();
        String code = String.join(
                " ",
                Stream.concat(Stream.of(name), Generics.parameters(builtin.declaration()).stream())
                        .toList());
        Symbol.Kind kind = Width.ofName(name).isPresent() ? Symbol.Kind.LAYOUT : Symbol.Kind.TYPE;
        Place place = new Place(Symbol.BUILT_IN, new Span(builtin.ordinal(), 0));
        return new Symbol(place, name, kind, "built in", code, doc(builtin), List.of());
    }

    private static String doc(Builtin builtin) {
        return switch (builtin) {
            case FLOAT -> "An IEEE double. Its functions are in `std/float`.";
            case ARRAY -> "Items in one counted block. Its functions are in `std/array`.";
            case STRING -> "UTF-8 text: an `Array Int` that is laid out as `Array U8`.";
            case I8, I16, I32 -> "An `Int` that is kept in " + builtin.name().substring(1) + " bits, with a sign.";
            case U8, U16, U32 -> "An `Int` that is kept in " + builtin.name().substring(1) + " bits, without a sign.";
        };
    }
}
