package org.pika.lang.core;

import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Width;

/** A place that not every {@code Int} fits, as an error or a trap names it. */
public record NarrowPlace(String description, Width width) {
    /** How each such trap goes on after its value. */
    public static final String MISFIT = "does not fit ";

    public static NarrowPlace ofField(Slot.Field field, Constructor constructor) {
        return new NarrowPlace("the field `" + field.name() + "` of `" + constructor.name() + "`", field.width());
    }

    /** A field whose data declaration gives it a width. */
    public static NarrowPlace ofField(int index, Constructor constructor) {
        String field = constructor.labels().isEmpty()
                ? "field " + (index + 1)
                : "the field `" + constructor.labels().get(index) + "`";
        return new NarrowPlace(field + " of `" + constructor.name() + "`", constructor.width(index));
    }

    public static NarrowPlace ofParameter(String function, Width width) {
        return new NarrowPlace("a parameter of `" + function + "`", width);
    }

    public static NarrowPlace ofResult(String function, Width width) {
        return new NarrowPlace("the result of `" + function + "`", width);
    }

    public static NarrowPlace ofItem(Width width) {
        return new NarrowPlace("an item of the array", width);
    }

    /** That which {@code lower} or {@code instantiate} states. */
    public static NarrowPlace stated(Width width) {
        return new NarrowPlace("its stated layout", width);
    }

    /** What follows the value in a message. */
    public String cause() {
        return MISFIT + description + ", which is " + width.inPika();
    }
}
