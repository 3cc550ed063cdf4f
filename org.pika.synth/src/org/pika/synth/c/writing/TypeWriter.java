package org.pika.synth.c.writing;

import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.c.lowering.CLayout;
import org.pika.synth.c.lowering.CLayout.Member;
import org.pika.synth.c.lowering.CLayouts;
import org.pika.synth.c.lowering.CValue;
import org.pika.synth.c.lowering.InlineStruct;
import org.pika.synth.c.lowering.PackedWord;
import org.pika.synth.c.names.CLocalNames;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CExprWriter;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.Storage;
import org.pika.synth.ssl.Width;

/** Writes the struct or the constants of a layout. */
final class TypeWriter {
    private TypeWriter() {}

    /** Lets the structs refer to one another, in any order. */
    static String typedefs(List<CLayout> layouts) {
        return layouts.stream()
                .filter(CLayout::hasBlocks)
                .map(layout -> "typedef %s %s;\n"
                        .formatted(
                                layout.representation()
                                        .struct()
                                        .map(Placement.Struct::name)
                                        .orElse("struct " + structName(layout)),
                                structName(layout)))
                .collect(Collectors.joining());
    }

    /** A struct comes after those that it embeds. Packed roots are apart, and come before all. */
    static List<CLayout> inOrder(List<CLayout> layouts) {
        Map<String, CLayout> inline = new LinkedHashMap<>();
        layouts.stream().filter(TypeWriter::isInline).forEach(each -> inline.put(each.name(), each));
        List<CLayout> ordered = new ArrayList<>();
        Traverser.<String>forGraph(name -> inline.get(name)
                        .representation()
                        .blocks()
                        .flatMap(block -> block.fields().stream())
                        .flatMap(field -> field.nested().stream())
                        .map(Slot.Nested::layout)
                        .filter(inline::containsKey)
                        .toList())
                .depthFirstPostOrder(inline.keySet())
                .forEach(name -> ordered.add(inline.get(name)));
        layouts.stream().filter(each -> !isInline(each)).forEach(ordered::add);
        return ordered;
    }

    private static boolean isInline(CLayout layout) {
        return layout.representation().storage() == Storage.INLINE;
    }

    static Optional<PackedWord> packed(CLayout layout, CLayouts all) {
        return all.value(layout.name()).filter(PackedWord.class::isInstance).map(PackedWord.class::cast);
    }

    /** The headers that have structs for these layouts. */
    static Stream<String> headers(Collection<CLayout> layouts) {
        return layouts.stream()
                .flatMap(layout -> layout.representation().struct().stream())
                .map(Placement.Struct::header)
                .distinct();
    }

    static String definition(CLayout layout, CLayouts all) {
        if (layout.isExtern()) {
            return CText.comment(structName(layout) + " is declared in "
                            + headers(List.of(layout)).findFirst().orElseThrow() + ".")
                    + "\n";
        }
        Optional<CValue> root = all.value(layout.name());
        if (root.isPresent()) {
            return root.get() instanceof InlineStruct struct
                    ? InlineWriter.definition(struct)
                    : PackedWriter.definition((PackedWord) root.get());
        }
        return layout.type() instanceof CType.Enumeration words ? constants(words) : struct(layout);
    }

    static String array(CLayout layout, CType item) {
        return "struct %s {\n    pika_array head;\n    %s;\n};\n"
                .formatted(structName(layout), item.declare("items[]"));
    }

    private static String structName(CLayout layout) {
        return (layout.type() instanceof CType.Pointer pointer ? pointer.target() : layout.type()).spelling();
    }

    /** The constants of a C enumeration must fit an {@code int}. */
    private static String constants(CType.Enumeration words) {
        boolean fit = words.constants().keySet().stream().allMatch(value -> value == value.intValue());
        Stream<Map.Entry<Long, String>> constants = words.constants().entrySet().stream();
        return fit
                ? constants
                        .map(each -> "    " + each.getValue() + " = " + each.getKey())
                        .collect(Collectors.joining(",\n", "enum {\n", "\n};\n"))
                : constants
                        .map(each -> "#define " + each.getValue() + " (" + CExprWriter.number(each.getKey()) + ")\n")
                        .collect(Collectors.joining());
    }

    private static String struct(CLayout layout) {
        StringBuilder text = new StringBuilder("struct " + structName(layout) + " {\n");
        Map<Member, List<String>> owners = new LinkedHashMap<>();
        List<Variant.Block> blocks = layout.representation().blocks().toList();
        for (Variant.Block block : blocks) {
            for (Slot slot : block.slots()) {
                owners.computeIfAbsent(layout.member(block, slot), key -> new ArrayList<>())
                        .add(block.constructor() + (slot instanceof Slot.Tag tag ? " = " + tag.value() : ""));
            }
        }
        boolean explains = blocks.size() > 1;
        CLocalNames padding =
                new CLocalNames(owners.keySet().stream().map(Member::name).collect(Collectors.toSet())::contains);
        Function<Member, String> declaration = member -> member.storage().declare(member.name()) + ";"
                + (explains && owners.containsKey(member)
                        ? " " + CText.comment(String.join(", ", owners.get(member)))
                        : "");
        if (layout.statesBytes()) {
            return text + new ByteStructWriter(declaration, padding).members(layout) + "};\n";
        }
        for (List<Member> cell : inMemory(layout)) {
            String indent = cell.size() > 1 ? "        " : "    ";
            text.append(cell.size() > 1 ? "    union {\n" : "");
            for (Member member : cell.isEmpty()
                    ? List.of(new Member(padding.fresh("padding"), CType.WORD, Width.WORD, 0, false))
                    : cell) {
                text.append(indent).append(declaration.apply(member)).append('\n');
            }
            text.append(cell.size() > 1 ? "    };\n" : "");
        }
        return text.append("};\n").toString();
    }

    /** The members that share each place, in the order of their addresses. */
    private static List<List<Member>> inMemory(CLayout layout) {
        List<List<Member>> places = new ArrayList<>(layout.isCounted() ? List.of(List.of(CLayout.COUNT)) : List.of());
        for (int cell = 0; cell < layout.cells().size(); cell++) {
            places.add(
                    layout.isBesideCount(cell) ? 1 : places.size(),
                    layout.cells().get(cell));
        }
        return places;
    }
}
