package org.pika.synth.c.writing;

import com.google.common.collect.Streams;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pika.synth.c.lowering.CLayout;
import org.pika.synth.c.lowering.CLayouts;
import org.pika.synth.c.lowering.PackedWord;
import org.pika.synth.c.names.CGlobalNames;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CFunction;
import org.pika.synth.c.tree.CHelper;
import org.pika.synth.c.tree.CSignature;
import org.pika.synth.representation.Extent;
import org.pika.synth.ssl.Storage;

/** Writes the source file: the support code that is used, the functions, and the pool. */
public final class SourceWriter {
    private static final String CELLS = "_Static_assert(sizeof(void *) == %1$s, \"a layout's cell is %1$s bytes\");\n\n"
            .formatted(Extent.CELL_BYTES);
    private static final String WRAPPING = "/* Int arithmetic wraps. */\n";

    private final Set<CHelper> helpers = EnumSet.noneOf(CHelper.class);
    private final StringBuilder prototypes = new StringBuilder();
    private final StringBuilder definitions = new StringBuilder();
    private final String privateTypes;

    /** {@code hints} tells the C compiler whether to inline some of the functions. */
    public SourceWriter(
            List<CFunction> routines,
            CLayouts layouts,
            Map<String, CHelper> hints,
            CGlobalNames globals,
            InstanceNamesWriter instances) {
        List<CLayout> hidden = layouts.at(CLayout.Home.SOURCE);
        List<PackedWord> packed = layouts.at(CLayout.Home.values()).stream()
                .flatMap(layout -> TypeWriter.packed(layout, layouts).stream())
                .toList();
        layouts.arrays().forEach(array -> use(CHelper.ARRAY));
        privateTypes = Streams.concat(
                                Stream.of(TypeWriter.typedefs(hidden)),
                                hidden.stream()
                                        .flatMap(layout -> TypeWriter.packed(layout, layouts).stream())
                                        .map(PackedWriter::root),
                                Stream.of(packed.stream().anyMatch(PackedWord::isInArena) ? PackedWriter.ARENA : ""),
                                TypeWriter.inOrder(hidden).stream()
                                        .filter(layout -> !layout.isArray())
                                        .map(layout -> TypeWriter.definition(layout, layouts)),
                                layouts.arrays().stream()
                                        .map(array -> TypeWriter.array(array, layouts.itemType(array))),
                                Stream.of(PackedWriter.assertions(packed)))
                        .filter(text -> !text.isEmpty())
                        .map(text -> text + "\n")
                        .collect(Collectors.joining())
                + ByteStructWriter.assertions(List.copyOf(layouts.all()));
        Set<String> weak = layouts.at(CLayout.Home.EVERY_HEADER).stream()
                .flatMap(layout -> layout.functions().stream())
                .collect(Collectors.toSet());
        // Even a file that only reads such values names the arena, and no other file need have one.
        if (hidden.stream().anyMatch(layout -> layout.representation().storage() == Storage.ARENA)) {
            use(CHelper.ARENA_FREE);
        }
        for (CFunction routine : routines) {
            definitions.append('\n');
            if (!routine.isExported()) {
                prototypes
                        .append(CFunctionWriter.prototype(routine.signature(), globals))
                        .append(";\n");
                definitions.append(documentation(routine.signature()));
            }
            boolean isWeak = routine.isExported() && weak.contains(routine.name());
            Optional<CHelper> attribute = Optional.ofNullable(isWeak ? CHelper.WEAK : hints.get(routine.name()));
            definitions.append(CFunctionWriter.definition(routine, globals, attribute, this::use));
        }
        definitions.append(instances.symbols(routines));
    }

    static String documentation(CSignature signature) {
        return signature.doc().isBlank() ? "" : CText.comment(signature.doc()) + "\n";
    }

    public boolean hasPool() {
        return helpers.contains(CHelper.FREE);
    }

    /** {@code header} is the text that brings in the file's own declarations. */
    public String write(String header, String pragmas) {
        String arithmetic = definitions(true);
        String top = header + "\n\n#include <stdlib.h>\n\n" + (hasPool() ? CELLS : "") + pragmas + definitions(false)
                + (arithmetic.isEmpty() ? "" : WRAPPING + arithmetic.stripLeading() + "\n") + privateTypes + prototypes;
        return top.stripTrailing() + "\n" + definitions + Allocators.after(helpers);
    }

    private String definitions(boolean arithmetic) {
        return helpers.stream()
                .filter(helper -> helper.isArithmetic() == arithmetic)
                .map(CHelper::definition)
                .collect(Collectors.joining());
    }

    private void use(CHelper helper) {
        if (helpers.add(helper)) {
            helper.needs().forEach(this::use);
        }
    }
}
