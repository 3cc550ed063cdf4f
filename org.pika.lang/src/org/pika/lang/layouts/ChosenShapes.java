package org.pika.lang.layouts;

import org.pika.lang.core.LayoutFamily;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;

/** The one place where the compiler chooses a representation. */
record ChosenShapes(InnerLayouts inner) {
    Representation of(LayoutFamily.Chosen kind, Blueprint blueprint) {
        return switch (kind) {
            case SHARED -> counted(StandardShape.of(blueprint));
            case BOXED -> StandardShape.of(blueprint);
        };
    }

    /** Whether a value in this layout fits one cell of a hand-written layout. Otherwise it is boxed there. */
    boolean fitsInCell(Slot.Nested field) {
        return !(inner.cells(field.layout()) instanceof LayoutFamily.Chosen kind)
                || switch (kind) {
                    case SHARED, BOXED -> true;
                };
    }

    private static Representation counted(Representation shape) {
        return shape.chosen(shape.hasBlocks(), false);
    }
}
