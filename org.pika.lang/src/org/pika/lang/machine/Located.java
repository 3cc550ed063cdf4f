package org.pika.lang.machine;

import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;

/** A data value as a word under a layout. Its constructor and fields are read back from that word and the cells. */
sealed interface Located extends Value.Data {
    Layout layout();

    /** The null pointer or the word of an enumeration. */
    record Word(Layout layout, long word) implements Located {
        @Override
        public Constructor constructor() {
            for (Layout.Case candidate : layout.cases()) {
                if (candidate instanceof Layout.Word immediate && immediate.value() == word) {
                    return candidate.constructor();
                }
            }
            throw new IllegalStateException(word + " is no word of " + layout.name());
        }

        @Override
        public Value field(int index) {
            throw new IndexOutOfBoundsException(index);
        }

        @Override
        public long size() {
            return 1;
        }
    }

    /** A location and its cells. Locations are references, so the JVM reclaims what the store cannot reach. */
    final class Block implements Located {
        private final Layout layout;
        private final Value[] cells;
        private final long size;

        Block(Layout layout, long size) {
            this.layout = layout;
            this.cells = new Value[layout.size()];
            this.size = size;
        }

        void write(int offset, Value content) {
            cells[offset] = content;
        }

        /** An integer or a located value. Padding has no content. */
        Value read(int offset) {
            return cells[offset];
        }

        /** The case whose tags the cells hold. */
        Layout.Block shape() {
            for (Layout.Case candidate : layout.cases()) {
                if (candidate instanceof Layout.Block block && holdsTagsOf(block)) {
                    return block;
                }
            }
            throw new IllegalStateException("a block has no tag of " + layout.name());
        }

        private boolean holdsTagsOf(Layout.Block block) {
            for (Layout.Tag tag : block.tags()) {
                if (!(cells[tag.offset()] instanceof Value.Int held && held.value() == tag.value())) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public Layout layout() {
            return layout;
        }

        @Override
        public Constructor constructor() {
            return shape().constructor();
        }

        @Override
        public Value field(int index) {
            Layout.Block shape = shape();
            Value content = cells[shape.fields().get(index).offset()];
            boolean isBool = shape.constructor().fields().get(index) == Type.Scalar.BOOL;
            return isBool ? new Value.Bool(((Value.Int) content).value() != 0) : content;
        }

        @Override
        public long size() {
            return size;
        }
    }
}
