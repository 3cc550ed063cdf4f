package org.pika.lang.layouts;

import java.util.ArrayList;
import java.util.List;
import org.pika.synth.representation.ByteOffsets;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Width;

/** An instance of a hand-written layout: the programmer's cells, holding what the instance's fields hold. */
final class WrittenShape {
    private WrittenShape() {}

    static Representation of(Representation pattern, Blueprint blueprint) {
        List<Variant> variants = pattern.variants().stream()
                .map(variant -> variant instanceof Variant.Block block
                        ? filled(block, blueprint.constructors().get(block.index()))
                        : variant)
                .toList();
        return Representation.of(blueprint.name(), pattern.root(), pattern.parameters(), ByteOffsets.arrange(variants))
                .in(pattern.struct());
    }

    private static Variant filled(Variant.Block block, Blueprint.Alternative constructor) {
        List<Slot.Field> fields = new ArrayList<>();
        for (Slot.Field written : block.fields()) {
            fields.add(filled(written, constructor.fields().get(fields.size()).content()));
        }
        return new Variant.Block(
                block.index(), block.constructor(), block.bytes(), List.copyOf(fields), block.tags(), block.links());
    }

    private static Slot.Field filled(Slot.Field written, Slot.Content content) {
        List<String> links = written.nested().map(Slot.Nested::arguments).orElse(List.of());
        return new Slot.Field(
                written.extent(),
                written.name(),
                content instanceof Slot.Nested nested
                        ? new Slot.Nested(nested.layout(), links, written.width())
                        : narrowed((Slot.Scalar) content, written.width()));
    }

    /** The width of a cell overrides that of the field's type. */
    private static Slot.Scalar narrowed(Slot.Scalar scalar, Width written) {
        return written.isNarrow() ? new Slot.Scalar(scalar.kind(), written) : scalar;
    }
}
