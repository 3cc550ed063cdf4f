package org.pika.lang.run.machine;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.pika.lang.core.Form;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.NarrowPlace;
import org.pika.lang.core.Position;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Width;

/** Gives a value the form that the source states for it: writes it to the heap in a layout, or tests it against a width. */
final class FormFitter {
    private final MachineLayouts layouts;
    private final Placer placer;
    private long placed;

    /** After each block, {@code progress} is told how many the present value has. */
    FormFitter(MachineLayouts layouts, LongConsumer progress) {
        this.layouts = layouts;
        this.placer = new Placer(layouts::named, Placer.Sharing.SHARE, () -> progress.accept(++placed));
    }

    MachineValue fit(MachineValue value, Form form, Function<Width, Optional<NarrowPlace>> place, Position stated) {
        placed = 0;
        if (form instanceof Form.Narrow narrow) {
            return MachineException.unlessMisfit(
                    value, place.apply(narrow.width()).orElse(NarrowPlace.stated(narrow.width())), stated);
        }
        if (form instanceof Form.Partial partial && statesLayout(partial)) {
            LayoutTerm present =
                    value instanceof Located located ? located.layout().term() : LayoutTerm.OPEN;
            return placer.place(
                    (MachineValue.Data) value,
                    layouts.complete(partial.layout().orElse(present), partial.type()),
                    stated);
        }
        return form instanceof Form.Laid laid ? placer.place((MachineValue.Data) value, laid.layout(), stated) : value;
    }

    /** An item that is put into an array. */
    MachineValue fit(MachineValue item, Slot.Field slot, Position position) {
        placed = 0;
        return slot.nested()
                .<MachineValue>map(inner -> placer.place((MachineValue.Data) item, inner.layout(), position))
                .orElseGet(() -> MachineException.unlessMisfit(item, NarrowPlace.ofItem(slot.width()), position));
    }

    static Form formOf(List<Form> parameters, Form result) {
        return parameters.isEmpty() ? result : new Form.Arrow(parameters, result);
    }

    static boolean statesLayout(Form form) {
        if (form instanceof Form.Arrow arrow) {
            for (Form parameter : arrow.parameters()) {
                if (!(parameter instanceof Form.Arrow) && statesLayout(parameter)) {
                    return true;
                }
            }
            return statesLayout(arrow.result());
        }
        // A layout that is stated in part matters only for its widths, which may trap.
        return form instanceof Form.Laid
                || form instanceof Form.Narrow
                || form instanceof Form.Partial partial && partial.layout().hasWidths();
    }
}
