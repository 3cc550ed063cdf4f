package org.pika.lang.middle.ownership;

import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.synth.representation.Arrangement;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Shape;

/** Blocks of one class can be reused for one another: hand-written ones of a size, or those of a size and one chosen layout. */
record BlockClass(int cells, int bytes, boolean isExtern, Optional<String> chosenLayout) {
    /** The class of the memory that a constructor has in a layout, if it always has some. */
    static Optional<BlockClass> of(Layout layout, Constructor constructor) {
        return of(layout, layout.variant(constructor));
    }

    static Optional<BlockClass> of(Layout layout, Variant variant) {
        if (!(variant instanceof Variant.Block block)) {
            return Optional.empty();
        }
        Optional<Arrangement> chosen = layout.representation().arrangement();
        return chosen.isEmpty()
                ? Optional.of(new BlockClass(
                        layout.size(),
                        block.bytes(),
                        layout.representation().struct().isPresent(),
                        Optional.of(layout.name()).filter(it -> layout.isShared())))
                : chosen.get()
                        .of(block)
                        .certainBlock()
                        .map(it -> new BlockClass(layout.size(), it.bytes(), false, Optional.of(layout.name())));
    }

    static BlockClass of(LayoutTable layouts, Shape shape) {
        Layout layout = layouts.named(shape.layout());
        return layout.representation()
                .blocks()
                .filter(block -> block.constructor().equals(shape.constructor()))
                .flatMap(block -> of(layout, block).stream())
                .findFirst()
                .orElseThrow();
    }

    static Set<BlockClass> all(Layout layout) {
        return layout.representation()
                .blocks()
                .flatMap(block -> of(layout, block).stream())
                .collect(Collectors.toSet());
    }
}
