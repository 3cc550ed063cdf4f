package org.pika.synth.c.writing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.c.lowering.CLayout;
import org.pika.synth.c.lowering.CLayout.Member;
import org.pika.synth.c.lowering.CLayouts;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.names.CLocalNames;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CExprWriter;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CSignature.Linkage;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.SslFile;

/** Writes the header: each layout with its own functions, then the exports, then what C must supply. */
public final class HeaderWriter {
    private static final String POOL = """
            #ifdef PIKA_POOL
            /* Returns the pool's unused chunks to the C library, and says how many bytes they held. */
            size_t pika_pool_trim(void);
            #endif
            """;

    private final CGlobalNames globals;
    private final Map<String, CSignature> undeclared = new LinkedHashMap<>();
    private final List<String> sections = new ArrayList<>();

    private HeaderWriter(CGlobalNames globals) {
        this.globals = globals;
    }

    public static String write(
            String baseName,
            SslFile file,
            CLayouts layouts,
            List<CSignature> signatures,
            CGlobalNames globals,
            boolean hasPool) {
        HeaderWriter writer = new HeaderWriter(globals);
        signatures.forEach(signature -> writer.undeclared.put(signature.name(), signature));
        writer.layouts(
                layouts.all().stream().filter(layout -> !layout.isExtern()).toList());
        writer.prototypes(Linkage.EXPORTED, "");
        writer.prototypes(Linkage.SUPPLIED, "/* To be supplied in C. */\n\n");
        if (hasPool) {
            writer.sections.add(POOL);
        }
        String included = file.includes().stream()
                .map(header -> CText.include(header) + "\n")
                .collect(Collectors.joining());
        boolean definesNames = layouts.all().stream().anyMatch(layout -> !layout.isExtern())
                || signatures.stream().anyMatch(signature -> signature.linkage() == Linkage.EXPORTED);
        String context =
                definesNames ? "" : baseName + included + file.imports().orElse("");
        String declarations =
                writer.sections.stream().map(section -> section + "\n").collect(Collectors.joining());
        return """
                #ifndef %1$s
                #define %1$s

                #include <stdbool.h>
                #include <stddef.h>
                #include <stdint.h>

                %2$s#ifdef __cplusplus
                extern "C" {
                #endif

                %3$s#ifdef __cplusplus
                }
                #endif

                #endif
                """.formatted(guard(context + declarations), included.isEmpty() ? "" : included + "\n", declarations);
    }

    /**
     * A program has one definition of each C name, so what a header defines identifies it, under any file name and in
     * any folder. One that defines nothing is known by what it brings in.
     */
    private static String guard(String content) {
        return "PIKA_H_" + CNames.digest(content.replaceAll("Defined at .*", ""));
    }

    private void layouts(List<CLayout> layouts) {
        String typedefs = layouts.stream()
                .filter(CLayout::hasBlocks)
                .map(layout -> "typedef struct %1$s %1$s;\n".formatted(structName(layout)))
                .collect(Collectors.joining());
        if (!typedefs.isEmpty()) {
            sections.add(typedefs);
        }
        for (CLayout layout : layouts) {
            sections.add(layout.type() instanceof CType.Enumeration words ? constants(words) : struct(layout));
            Stream.concat(
                            layout.representation().variants().stream().map(Variant::constructor),
                            Stream.of("copy", "free"))
                    .map(suffix -> undeclared.remove(CNames.safe(layout.name() + "_" + suffix)))
                    .filter(signature -> signature != null && signature.linkage() == Linkage.EXPORTED)
                    .forEach(signature -> sections.add(prototype(signature)));
        }
    }

    private static String structName(CLayout layout) {
        return ((CType.Pointer) layout.type()).target().spelling();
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
        for (List<Member> cell : layout.cells()) {
            String indent = cell.size() > 1 ? "        " : "    ";
            text.append(cell.size() > 1 ? "    union {\n" : "");
            for (Member member : cell.isEmpty() ? List.of(new Member(padding.fresh("padding"), CType.WORD)) : cell) {
                text.append(indent)
                        .append(member.type().storage().declare(member.name()))
                        .append(';');
                if (explains && owners.containsKey(member)) {
                    text.append(' ').append(CText.comment(String.join(", ", owners.get(member))));
                }
                text.append('\n');
            }
            text.append(cell.size() > 1 ? "    };\n" : "");
        }
        return text.append("};\n").toString();
    }

    private void prototypes(Linkage linkage, String heading) {
        List<String> prototypes = undeclared.values().stream()
                .filter(signature -> signature.linkage() == linkage)
                .map(this::prototype)
                .toList();
        if (!prototypes.isEmpty()) {
            sections.add(heading + String.join("\n", prototypes));
        }
    }

    private String prototype(CSignature signature) {
        return SourceWriter.documentation(signature) + CFunctionWriter.prototype(signature, globals) + ";\n";
    }
}
