package org.pika.synth.c.writing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.c.lowering.Accessors;
import org.pika.synth.c.lowering.CLayout;
import org.pika.synth.c.lowering.CLayout.Home;
import org.pika.synth.c.lowering.CLayouts;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.names.CNames;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.c.tree.CSignature.Linkage;
import org.pika.synth.ssl.SslFile;
import org.pika.synth.ssl.Storage;

/** Writes the header: each layout with its own functions, then the exports, then what C must supply. */
public final class HeaderWriter {
    private static final String POOL = """
            #ifdef PIKA_POOL
            /* Returns the pool's unused chunks to the C library, and says how many bytes they held. */
            size_t pika_pool_trim(void);
            #endif
            """;

    private static final String OPAQUE = """
            /*
             * Opaque, and counted. Read a value with the functions below; a field is lent for as long as its holder lives.
             * To keep it longer, take a copy, which costs one count.
             */
            """;

    private static final String PACKED = """
            /* Opaque, and packed. Read a value with the functions below; a field is lent for as long as its holder lives. */
            """;

    private static final String ARRAY = "/* An array: opaque, and counted. */\n";

    private final CLayouts layouts;
    private final CGlobalNames globals;
    private final InstanceNamesWriter instances;
    private final Map<String, CSignature> undeclared = new LinkedHashMap<>();
    private final List<String> sections = new ArrayList<>();

    private HeaderWriter(CLayouts layouts, CGlobalNames globals, InstanceNamesWriter instances) {
        this.instances = instances;
        this.layouts = layouts;
        this.globals = globals;
    }

    public static String write(
            String baseName,
            SslFile file,
            CLayouts layouts,
            List<CSignature> signatures,
            CGlobalNames globals,
            InstanceNamesWriter instances,
            boolean hasPool) {
        HeaderWriter writer = new HeaderWriter(layouts, globals, instances);
        signatures.forEach(signature -> writer.undeclared.put(signature.name(), signature));
        writer.layouts();
        writer.prototypes(Linkage.EXPORTED, "");
        writer.prototypes(Linkage.SUPPLIED, "/* To be supplied in C. */\n\n");
        if (hasPool) {
            writer.sections.add(POOL);
        }
        String included = Stream.concat(file.includes().stream(), ownHeaders(layouts))
                .map(header -> (header.matches("<[\\w./+-]+>") ? "#include " + header : CText.include(header)) + "\n")
                .collect(Collectors.joining());
        boolean definesNames = !layouts.at(Home.HEADER).isEmpty()
                || writer.undeclared.values().stream().anyMatch(signature -> signature.linkage() == Linkage.EXPORTED);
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

    /** Those of C's own structs that no imported header brings in, since they need have no guard. */
    private static Stream<String> ownHeaders(CLayouts layouts) {
        List<String> imported =
                TypeWriter.headers(layouts.at(Home.IMPORTED_HEADER)).toList();
        return TypeWriter.headers(layouts.all()).filter(header -> !imported.contains(header));
    }

    private void layouts() {
        List<CLayout> declared = layouts.at(Home.HEADER, Home.EVERY_HEADER);
        String typedefs = TypeWriter.typedefs(declared);
        if (!typedefs.isEmpty()) {
            sections.add(typedefs);
        }
        for (CLayout layout : declared) {
            TypeWriter.packed(layout, layouts)
                    .map(PackedWriter::root)
                    .ifPresent(root -> sections.add(
                            layout.home() == Home.HEADER
                                    ? root
                                    : "#ifndef %1$s\n#define %1$s\n%2$s#endif\n"
                                            .formatted("PIKA_ROOT_" + layouts.digest(layout), root)));
        }
        if (declared.stream().anyMatch(layout -> layout.representation().storage() == Storage.ARENA)) {
            sections.add(PackedWriter.ARENA);
        }
        TypeWriter.inOrder(declared).forEach(this::layout);
    }

    private void layout(CLayout layout) {
        List<CSignature> functions = layout.functions().stream()
                .map(undeclared::remove)
                .filter(signature -> signature != null && signature.linkage() == Linkage.EXPORTED)
                .toList();
        if (layout.home() == Home.EVERY_HEADER) {
            sections.add(opening(layout, functions));
        }
        sections.add(
                layout.isArray()
                        ? ARRAY
                        : (layout.isCounted()
                                        ? OPAQUE
                                        : TypeWriter.packed(layout, layouts).isPresent() ? PACKED : "")
                                + TypeWriter.definition(layout, layouts));
        functions.forEach(signature -> sections.add(prototype(signature)));
        List<String> names =
                new ArrayList<>(functions.stream().map(CSignature::name).toList());
        if (layout.representation().arrangement().isPresent()) {
            Accessors.of(layout, layouts, globals).forEach(each -> {
                names.add(each.name());
                sections.add(CFunctionWriter.definition(each, globals, Optional.empty(), helper -> {}));
            });
        }
        if (layout.home() == Home.EVERY_HEADER) {
            sections.add("#endif\n");
        }
        sections.addAll(instances.declarations(layout, names));
    }

    /** Two types of one name clash where both are included, and elsewhere the linker keeps their functions apart. */
    private String opening(CLayout layout, List<CSignature> functions) {
        String digest = layouts.digest(layout);
        return "#ifndef %1$s\n#define %1$s\n".formatted("PIKA_TYPE_" + digest)
                + (functions.isEmpty() ? "" : "\n/* The linker tells types of one name apart by their structure. */\n")
                + functions.stream()
                        .map(each -> "#define %1$s %1$s_%2$s\n".formatted(each.name(), digest))
                        .collect(Collectors.joining());
    }

    private void prototypes(Linkage linkage, String heading) {
        List<String> prototypes = undeclared.values().stream()
                .filter(signature -> signature.linkage() == linkage)
                .map(instances::underTypeNames)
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
