package org.pika.lang.middle.ownership;

import java.util.Optional;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;
import org.pika.synth.representation.Variant;

/** Blocks of one class can be reused for one another: uncounted ones of a size, or those of one shared layout. */
record BlockClass(int cells, Optional<String> sharedLayout) {
    static BlockClass of(Layout layout) {
        return new BlockClass(layout.size(), layout.isShared() ? Optional.of(layout.name()) : Optional.empty());
    }

    /** The class of the block that a constructor has in a layout, if it has one. */
    static Optional<BlockClass> of(Layout layout, Constructor constructor) {
        return layout.variant(constructor) instanceof Variant.Block ? Optional.of(of(layout)) : Optional.empty();
    }
}
