package org.pika.synth.representation;

import java.util.List;

/** How a layout's constructors are told apart. A word is first compared with the immediates; this says what follows. */
public sealed interface Discriminant {
    /** Nothing follows: at most one constructor has a block. */
    record ByWord() implements Discriminant {}

    /** Every block has a tag of its own here. */
    record ByTag(Extent extent) implements Discriminant {}

    /** No one slot decides, so each block's tags are tested in turn. */
    record ByAllTags() implements Discriminant {}

    static Discriminant of(List<Variant> variants) {
        List<Variant.Block> blocks = variants.stream()
                .filter(Variant.Block.class::isInstance)
                .map(Variant.Block.class::cast)
                .toList();
        if (blocks.size() < 2) {
            return new ByWord();
        }
        for (Slot.Tag candidate : blocks.get(0).tags()) {
            Extent extent = candidate.extent();
            if (blocks.stream()
                            .flatMap(each -> each.tagAt(extent).stream())
                            .distinct()
                            .count()
                    == blocks.size()) {
                return new ByTag(extent);
            }
        }
        return new ByAllTags();
    }
}
