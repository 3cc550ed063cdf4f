package org.pika.lang.run.testing;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pika.lang.core.Form;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.synth.representation.ArrayBlock;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Seat;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.ScalarKind;

/** Read-only arrays of scalars, which C passes as a pointer and a size. Between driver and stubs, one word points to both. */
record Buffers(Map<String, Layout> layouts, Driver driver) {
    private static final Seat.Member ITEMS = new Seat.Member(0, Extent.CELL_BYTES, false);
    private static final Seat.Member SIZE = new Seat.Member(Extent.CELL_BYTES, Extent.CELL_BYTES, false);

    static boolean isBuffer(Form parameter) {
        return parameter instanceof Form.Laid laid
                && laid.mode() != Form.Mode.MUTABLE
                && laid.type().isArray()
                && laid.type().arguments().get(0) instanceof Type.Scalar;
    }

    long lend(MachineValue array, Form form) {
        List<MachineValue> items = MachineValues.fields(array);
        ArrayBlock block = block(form);
        Bytes content = Bytes.unwritten(Math.max(1, items.size()) * block.each());
        for (int i = 0; i < items.size(); i++) {
            content.put(seat(block, i), MachineValues.word(items.get(i)));
        }
        Bytes both = Bytes.unwritten(2 * Extent.CELL_BYTES);
        both.put(ITEMS, driver.place(content, true));
        both.put(SIZE, items.size());
        return driver.place(both, true);
    }

    MachineValue read(long word, Form form) {
        Bytes both = driver.read(word, 2 * Extent.CELL_BYTES);
        return read(both.get(ITEMS), both.get(SIZE), form);
    }

    MachineValue read(long address, long size, Form form) {
        ArrayBlock block = block(form);
        Bytes content = driver.read(address, Math.toIntExact(size * block.each()));
        ScalarKind kind = ((Slot.Scalar) block.item().content()).kind();
        return MachineValue.array(
                (Type.Data) form.type(),
                IntStream.range(0, (int) size)
                        .mapToObj(i -> MachineValues.scalar(kind, content.get(seat(block, i))))
                        .toList());
    }

    private ArrayBlock block(Form form) {
        return ArrayBlock.of(layouts.get(((Form.Laid) form).layout()).representation(), name -> layouts.get(name)
                .representation());
    }

    private static Seat.Member seat(ArrayBlock block, int index) {
        return new Seat.Member(
                index * block.each(), block.each(), block.item().width().isSigned());
    }
}
