package org.pika.lang.output.certificate;

import static org.pika.lang.output.certificate.Gallina.line;
import static org.pika.lang.output.certificate.Gallina.string;
import static org.pika.lang.output.certificate.Gallina.strings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.pika.lang.core.Layout;
import org.pika.lang.middle.flat.LayoutTable;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** Prints a layout of the source as a {@code layout} of the support library. It does not look at the SSL. */
record CoqLayoutWriter(LayoutTable layouts, Layout layout) {
    String write() {
        Representation representation = layout.representation();
        if (representation.isArray()) {
            return CoqArrays.layout(representation.item());
        }
        List<String> formals = new ArrayList<>(List.of(layout.root()));
        formals.addAll(LayoutTable.parameters(layout));
        return "Layout " + strings(formals) + " ["
                + representation.variants().stream()
                        .map(variant -> line(1) + equation(variant))
                        .collect(Collectors.joining(";"))
                + "]";
    }

    private String equation(Variant variant) {
        if (variant instanceof Variant.Immediate immediate) {
            return "word " + string(variant.constructor()) + " " + Gallina.number(immediate.word());
        }
        Variant.Block block = (Variant.Block) variant;
        List<String> words = block.fields().stream()
                .filter(field -> field.nested().isPresent())
                .sorted(Comparator.comparingInt(Slot::cell))
                .map(Slot.Field::name)
                .toList();
        return "block " + string(block.constructor()) + " " + Gallina.list(block.fields(), CoqLayoutWriter::value) + " "
                + strings(words) + line(2) + Gallina.list(heaplets(block), each -> each);
    }

    private List<String> heaplets(Variant.Block block) {
        String root = string(layout.root());
        List<String> contents = new ArrayList<>(Collections.nCopies(block.cells(), "ANY"));
        block.fields().forEach(field -> contents.set(field.cell(), string(field.name())));
        block.tags().forEach(tag -> contents.set(tag.cell(), Gallina.number(tag.value())));
        block.links().forEach(link -> contents.set(link.cell(), string(link.parameter())));

        List<String> heaplets = new ArrayList<>(List.of("BLOCK " + root + " (Cells " + block.cells() + ")"));
        for (int cell = 0; cell < block.cells(); cell++) {
            heaplets.add((cell == 0 ? root : "(" + root + " +> " + cell + ")") + " :-> " + contents.get(cell));
        }
        for (Slot.Field field : block.fields()) {
            field.nested()
                    .ifPresent(nested -> heaplets.add("LAID " + string(nested.layout()) + " " + string(field.name())
                            + " " + links(nested) + " " + value(field)));
        }
        block.fields().stream()
                .filter(Slot.Field::needsTest)
                .forEach(field -> heaplets.add("WITHIN " + Gallina.bounds(field.width()) + " " + value(field)));
        return heaplets;
    }

    /** A field that is given no arguments is a new root, whose further parameters are null. */
    private String links(Slot.Nested nested) {
        List<String> wanted = LayoutTable.parameters(layouts.named(nested.layout()));
        return wanted.isEmpty() || nested.arguments().isEmpty()
                ? Gallina.list(wanted, link -> "0")
                : strings(nested.arguments());
    }

    private static String value(Slot.Field field) {
        return string((field.nested().isPresent() ? "#" : "") + field.name());
    }
}
