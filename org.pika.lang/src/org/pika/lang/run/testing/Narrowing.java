package org.pika.lang.run.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Range;
import org.pika.synth.ssl.Width;

/** Brings the numbers of a random value within the widths of its form, since C could not pass any other. */
record Narrowing(Map<String, Layout> layouts) {
    /** Gives the very same value if it fits. */
    MachineValue fit(MachineValue value, Form form) {
        if (form instanceof Form.Arrow arrow
                && arrow.result().width().isNarrow()
                && value instanceof MachineValue.Callback callback) {
            return new MachineValue.Callback(
                    callback.arity(), arguments -> fit(callback.body().apply(arguments), arrow.result()));
        }
        return form instanceof Form.Laid laid
                ? fit((MachineValue.Data) value, layouts.get(laid.layout()))
                : fit(value, form.width());
    }

    private MachineValue fit(MachineValue.Data value, Layout layout) {
        boolean isArray = layout.type().isArray();
        List<Slot.Field> slots = layout.representation()
                .variants()
                .get(isArray ? 0 : value.constructor().index())
                .fields();
        List<MachineValue> given = MachineValues.fields(value);
        List<MachineValue> fitted = new ArrayList<>();
        for (MachineValue field : given) {
            Slot.Field slot = slots.get(isArray ? 0 : fitted.size());
            Width declared = isArray ? Width.WORD : value.constructor().width(fitted.size());
            fitted.add(
                    slot.nested().isPresent()
                            ? fit(
                                    (MachineValue.Data) field,
                                    layouts.get(slot.nested().get().layout()))
                            : fit(fit(field, declared), slot.width()));
        }
        return fitted.equals(given) ? value : MachineValue.of(value.constructor(), fitted);
    }

    /** Small numbers stay small, and large ones land on the ends of the range. */
    private static MachineValue fit(MachineValue value, Width width) {
        if (!(value instanceof MachineValue.Int number) || width.holds(number.value())) {
            return value;
        }
        Range range = width.range();
        long wide = number.value();
        return new MachineValue.Int(
                wide > 0 ? range.high() : width.holds(-wide) && !width.isSigned() ? -wide : range.low());
    }
}
