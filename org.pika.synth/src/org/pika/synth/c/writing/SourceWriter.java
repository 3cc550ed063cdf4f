package org.pika.synth.c.writing;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.names.Globals;
import org.pika.synth.c.tree.Helper;
import org.pika.synth.c.tree.Routine;
import org.pika.synth.c.tree.Signature;
import org.pika.synth.representation.Extent;

/** Writes the source file: the support code that is used, the functions, and the pool. */
public final class SourceWriter {
    private static final String CELLS = "_Static_assert(sizeof(void *) == %1$s, \"a layout's cell is %1$s bytes\");\n\n"
            .formatted(Extent.CELL_BYTES);
    private static final String WRAPPING = "/* Int arithmetic wraps. */\n";

    private final Set<Helper> helpers = EnumSet.noneOf(Helper.class);
    private final StringBuilder prototypes = new StringBuilder();
    private final StringBuilder definitions = new StringBuilder();

    public SourceWriter(List<Routine> routines, Globals globals) {
        for (Routine routine : routines) {
            definitions.append('\n');
            if (!routine.isExported()) {
                prototypes
                        .append(FunctionWriter.prototype(routine.signature(), globals))
                        .append(";\n");
                definitions.append(documentation(routine.signature()));
            }
            definitions.append(FunctionWriter.definition(routine, globals, this::use));
        }
    }

    static String documentation(Signature signature) {
        return signature.doc().isBlank() ? "" : CText.comment(signature.doc()) + "\n";
    }

    public boolean hasPool() {
        return helpers.contains(Helper.FREE);
    }

    /** {@code header} is the text that brings in the file's own declarations. */
    public String write(String header, String pragmas) {
        String arithmetic = definitions(true);
        String top = header + "\n\n#include <stdlib.h>\n\n" + (hasPool() ? CELLS : "") + pragmas + definitions(false)
                + (arithmetic.isEmpty() ? "" : WRAPPING + arithmetic.stripLeading() + "\n") + prototypes;
        return top.stripTrailing() + "\n" + definitions + (hasPool() ? "\n" + Pool.DEFINITION : "");
    }

    private String definitions(boolean arithmetic) {
        return helpers.stream()
                .filter(helper -> helper.isArithmetic() == arithmetic)
                .map(Helper::definition)
                .collect(Collectors.joining());
    }

    private void use(Helper helper) {
        if (helpers.add(helper)) {
            helper.needs().forEach(this::use);
        }
    }
}
