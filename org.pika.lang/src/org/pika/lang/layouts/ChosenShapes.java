package org.pika.lang.layouts;

import java.util.List;
import org.pika.lang.core.LayoutFamily;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Occupant;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Storage;

/** The one place where the compiler chooses a representation. */
record ChosenShapes(InnerLayouts inner) {
    /** A wider value would cost more to move than to count. */
    private static final int WIDEST_INLINE = 8 * Extent.CELL_BYTES;

    Representation of(LayoutFamily.Chosen kind, Blueprint blueprint) {
        return switch (kind) {
            case SHARED -> stored(Storage.SHARED, blueprint);
            case INLINE -> inlineIfItCan(blueprint);
            case PACKED -> stored(Storage.PACKED, blueprint);
            case ARENA -> stored(Storage.ARENA, blueprint);
            case ARRAY -> items(blueprint).stored(Storage.ARRAY, this::occupant);
            case BOXED -> WrittenShape.of(StandardShape.of(blueprint), blueprint);
        };
    }

    /** Whether a value in this layout fits one cell of a hand-written layout. Otherwise it is boxed there. */
    boolean fitsInCell(Slot.Nested field) {
        return occupant(field.layout()).footprint().bytes() <= Extent.CELL_BYTES;
    }

    /** One field stands for every item. */
    private static Representation items(Blueprint array) {
        Blueprint.Member item = new Blueprint.Member("item", array.arguments().get(0));
        return StandardShape.of(new Blueprint(
                array.name(), List.of(new Blueprint.Alternative("Items", List.of(item))), array.arguments()));
    }

    private Representation inlineIfItCan(Blueprint blueprint) {
        if (!inner.containsItself(blueprint.name())) {
            Representation inline = stored(Storage.INLINE, blueprint);
            if (Occupant.of(inline).footprint().bytes() <= WIDEST_INLINE) {
                return inline;
            }
        }
        return stored(Storage.SHARED, blueprint);
    }

    private Representation stored(Storage storage, Blueprint blueprint) {
        return StandardShape.of(blueprint).stored(storage, this::occupant);
    }

    private Occupant occupant(String layout) {
        if (inner.hasOnlyConstants(layout)) {
            return Occupant.of(inner.representation(layout));
        }
        return !(inner.cells(layout) instanceof LayoutFamily.Chosen kind)
                ? Occupant.reference(Storage.CELLS)
                : switch (kind) {
                    case SHARED, ARRAY, BOXED -> Occupant.reference(Storage.CELLS);
                    case INLINE ->
                        inner.containsItself(layout)
                                ? Occupant.reference(Storage.SHARED)
                                : Occupant.of(inner.representation(layout));
                    case PACKED -> Occupant.reference(Storage.PACKED);
                    case ARENA -> Occupant.reference(Storage.ARENA);
                };
    }
}
