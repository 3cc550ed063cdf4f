package org.pika.lang.output.certificate;

import java.util.List;
import java.util.Set;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** The C types are printed from what the SSL says of a layout. Coq sees only cells, so their bytes are compared here. */
final class LayoutBytes {
    private LayoutBytes() {}

    static void requireSame(Representation written, Representation read) {
        if (!of(written).equals(of(read))) {
            throw new IllegalStateException("the SSL of " + written.name() + " has other bytes than its source");
        }
    }

    private static List<Object> of(Representation layout) {
        return List.of(
                layout.storage(),
                layout.placement(),
                layout.arrangement(),
                layout.variants().stream()
                        .map(each -> each instanceof Variant.Block block ? of(block) : each)
                        .toList());
    }

    private static List<Object> of(Variant.Block block) {
        return List.of(
                block.constructor(),
                block.cells(),
                Set.copyOf(block.tags()),
                Set.copyOf(block.links()),
                block.fields().stream().map(LayoutBytes::of).toList());
    }

    private static List<Object> of(Slot.Field field) {
        return List.of(field.cell(), field.content() instanceof Slot.Nested nested ? nested.layout() : field.content());
    }
}
