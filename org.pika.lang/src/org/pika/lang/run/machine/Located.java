package org.pika.lang.run.machine;

import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Width;

/** A data value as a word under a layout. Its constructor and fields are read back from that word and the cells. */
sealed interface Located extends MachineValue.Data {
    Layout layout();

    /** The null pointer or the word of an enumeration. */
    record Word(Layout layout, long word) implements Located {
        @Override
        public Constructor constructor() {
            return layout.constructor(layout.representation().immediate(word).orElseThrow());
        }

        @Override
        public MachineValue field(int index) {
            throw new IndexOutOfBoundsException(index);
        }

        @Override
        public long size() {
            return 1;
        }
    }

    /** The location of an array, whose items lie in the layout for them. */
    final class Array implements Located {
        private final Layout layout;
        private final Items items;

        Array(Layout layout, Items items) {
            this.layout = layout;
            this.items = items;
        }

        Items items() {
            return items;
        }

        boolean isText() {
            return layout.representation().item().width() == Width.U8;
        }

        @Override
        public Layout layout() {
            return layout;
        }

        @Override
        public Constructor constructor() {
            return items.constructor();
        }

        @Override
        public MachineValue field(int index) {
            return items.field(index);
        }

        @Override
        public long size() {
            return items.size();
        }
    }

    /** A location and its cells. Locations are references, so the JVM reclaims what the store cannot reach. */
    final class Block implements Located {
        private final Layout layout;
        private final MachineValue[] cells;
        private final long size;

        Block(Layout layout, long size) {
            this.layout = layout;
            this.cells = new MachineValue[layout.size()];
            this.size = size;
        }

        void write(int offset, MachineValue content) {
            cells[offset] = content;
        }

        /** An integer or a located value. Padding has no content. */
        MachineValue read(int offset) {
            return cells[offset];
        }

        /** The case whose tags the cells hold. */
        Variant.Block shape() {
            return layout.representation()
                    .block(tag -> cells[tag.cell()] instanceof MachineValue.Int held && held.value() == tag.value())
                    .orElseThrow();
        }

        @Override
        public Layout layout() {
            return layout;
        }

        @Override
        public Constructor constructor() {
            return layout.constructor(shape());
        }

        @Override
        public MachineValue field(int index) {
            Slot.Field field = shape().fields().get(index);
            MachineValue content = cells[field.cell()];
            return field.content() instanceof Slot.Scalar scalar
                    ? MachineValues.scalar(scalar.kind(), MachineValues.word(content))
                    : content;
        }

        @Override
        public long size() {
            return size;
        }
    }
}
