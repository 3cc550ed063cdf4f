package org.pika.synth.representation;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
                            .filter(tag -> tag.width() == candidate.width())
                            .distinct()
                            .count()
                    == blocks.size()) {
                return new ByTag(extent);
            }
        }
        return new ByAllTags();
    }

    /** Two variants that look alike in memory. */
    record Confusion(Variant earlier, Variant later) {}

    /** The first reason why no test could tell these variants apart. */
    static Optional<Confusion> confusion(List<Variant> variants) {
        boolean comparesPairs = of(variants) instanceof ByAllTags;
        Map<Long, Variant> words = new HashMap<>();
        List<Variant.Block> blocks = new ArrayList<>();
        for (Variant later : variants) {
            Variant earlier = null;
            if (later instanceof Variant.Immediate immediate) {
                earlier = words.putIfAbsent(immediate.word(), later);
            } else if (comparesPairs && later instanceof Variant.Block block) {
                earlier = Iterables.find(blocks, other -> !block.differsFrom(other), null);
                blocks.add(block);
            }
            if (earlier != null) {
                return Optional.of(new Confusion(earlier, later));
            }
        }
        return Optional.empty();
    }
}
