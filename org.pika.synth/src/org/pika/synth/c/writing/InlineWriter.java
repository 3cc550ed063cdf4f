package org.pika.synth.c.writing;

import java.util.List;
import java.util.stream.Collectors;
import org.pika.synth.c.lowering.CValue;
import org.pika.synth.c.lowering.InlineStruct;
import org.pika.synth.c.names.CText;
import org.pika.synth.c.tree.CType;
import org.pika.synth.representation.Variant;

/** Writes the struct of an inline layout. */
final class InlineWriter {
    private InlineWriter() {}

    static String definition(InlineStruct struct) {
        List<Variant> variants = struct.representation().variants();
        StringBuilder text = new StringBuilder("struct " + struct.type().name() + " {\n");
        struct.arrangement().cases().get(0).tag().ifPresent(tag -> text.append("    ")
                .append(CType.integer(tag.place().bytes(), false).declare(InlineStruct.TAG))
                .append("; ")
                .append(CText.comment(variants.stream()
                        .map(each -> each.constructor() + " = " + struct.tagOf(each))
                        .collect(Collectors.joining(", "))))
                .append('\n'));
        text.append(struct.hasUnion() ? "    union {\n" : "");
        for (Variant variant : variants) {
            List<String> members =
                    struct.fields(variant).stream().map(InlineWriter::member).toList();
            if (!struct.hasUnion()) {
                members.forEach(member -> text.append("    ").append(member).append('\n'));
            } else if (!members.isEmpty()) {
                text.append("        struct { %s } %s;\n"
                        .formatted(String.join(" ", members), InlineStruct.alternative(variant)));
            }
        }
        return text + (struct.hasUnion() ? "    } " + InlineStruct.UNION + ";\n" : "") + "};\n";
    }

    static String member(CValue.Field field) {
        return field.stored().declare(field.name()) + ";";
    }
}
