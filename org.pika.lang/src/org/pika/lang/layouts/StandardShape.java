package org.pika.lang.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/**
 * The cells that the compiler chooses for a type. The constructors without fields are the words from 0 on, as far as
 * those are no addresses. The others are blocks of one size, with a tag in cell 0 if there are several.
 */
public final class StandardShape {
    /** The root of a layout that the compiler chooses, unless a label has this name. */
    public static final String ROOT = "x";

    private StandardShape() {}

    /** Without a count. */
    public static Representation of(Blueprint blueprint) {
        List<Blueprint.Alternative> all = blueprint.constructors();
        int widest = all.stream().mapToInt(each -> each.fields().size()).max().orElse(0);
        long constants = all.stream().filter(each -> each.fields().isEmpty()).count();
        long words = widest == 0 ? constants : Math.min(constants, Variant.Immediate.BESIDE_BLOCKS.high() + 1);
        int start = all.size() - words > 1 ? 1 : 0;
        long word = 0;
        List<Variant> variants = new ArrayList<>();
        long tag = 0;
        for (Blueprint.Alternative constructor : all) {
            int index = variants.size();
            if (constructor.fields().isEmpty() && word < words) {
                variants.add(new Variant.Immediate(index, constructor.name(), word++));
            } else {
                List<Slot.Tag> tags = start == 0 ? List.of() : List.of(new Slot.Tag(Extent.ofCell(0), tag++));
                variants.add(new Variant.Block(
                        index,
                        constructor.name(),
                        (int) Extent.bytes(start + widest),
                        fields(constructor, start),
                        tags,
                        List.of()));
            }
        }
        return Representation.of(blueprint.name(), root(blueprint), List.of(), variants);
    }

    /** A record's labels are the names of its fields, so it is the root that gives way. */
    private static String root(Blueprint blueprint) {
        Set<String> taken = blueprint.constructors().stream()
                .flatMap(each -> each.fields().stream())
                .map(Blueprint.Member::name)
                .collect(Collectors.toSet());
        String root = taken.contains(ROOT) ? "self" : ROOT;
        while (taken.contains(root)) {
            root += "_";
        }
        return root;
    }

    private static List<Slot.Field> fields(Blueprint.Alternative constructor, int start) {
        List<Slot.Field> fields = new ArrayList<>();
        for (Blueprint.Member field : constructor.fields()) {
            fields.add(new Slot.Field(Extent.ofCell(start + fields.size()), field.name(), field.content()));
        }
        return List.copyOf(fields);
    }
}
