package org.pika.lang.middle.flat;

import java.util.List;
import java.util.Optional;
import org.pika.lang.core.Export;
import org.pika.lang.core.Form;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.synth.ssl.ArrayPrimitive;
import org.pika.synth.ssl.Width;

/** A function without a body: one supplied in C, a primitive of arrays or, if its first parameter is a function, a call through that pointer. */
public record Foreign(
        String name, Form.Arrow forms, String doc, Position position, Optional<ArrayPrimitive> primitive) {
    public Foreign(String name, Form.Arrow forms, String doc, Position position) {
        this(name, forms, doc, position, Optional.empty());
    }

    public boolean isIndirect() {
        return !forms.parameters().isEmpty() && forms.parameters().get(0) instanceof Form.Arrow;
    }

    /** A parameter of this width. For an operation on an array, that is an item. */
    public NarrowPlace parameter(Width width) {
        return primitive().isPresent()
                ? NarrowPlace.ofItem(width)
                : isIndirect()
                        ? new NarrowPlace("a parameter of the callback", width)
                        : NarrowPlace.ofParameter(name, width);
    }

    /** The name of the foreign function that stands for calls through pointers of this form. */
    public static String pointerName(Form.Arrow pointer) {
        StringBuilder name = new StringBuilder("Call'");
        pointer.parameters().forEach(parameter -> name.append(word(parameter)).append('_'));
        return name.append("to_").append(word(pointer.result())).toString();
    }

    /** Those that stand for the function pointers that an export takes. */
    public static List<String> pointersOf(Export export) {
        return export.parameters().stream()
                .filter(Form.Arrow.class::isInstance)
                .map(pointer -> pointerName((Form.Arrow) pointer))
                .toList();
    }

    private static String word(Form scalar) {
        String type = scalar.width().isNarrow()
                ? scalar.width().inPika()
                : ((Type.Scalar) scalar.type()).kind().inPika();
        return scalar instanceof Form.ByAddress ? "Ptr" + type : type;
    }
}
