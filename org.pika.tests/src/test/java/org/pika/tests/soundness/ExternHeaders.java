package org.pika.tests.soundness;

import java.util.LinkedHashMap;
import java.util.Map;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Program;
import org.pika.lang.run.testing.Subject;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.ScalarKind;

/** Writes the header that each {@code extern} layout names, as one who knows none of Pika's types would. */
record ExternHeaders(Program program) {
    static Subject addTo(Subject subject) {
        Map<String, String> files = new LinkedHashMap<>(subject.files());
        ExternHeaders headers = new ExternHeaders(subject.program());
        for (Layout layout : subject.program().layouts().values()) {
            layout.representation()
                    .struct()
                    .ifPresent(struct -> files.put(struct.header(), headers.header(layout.representation(), struct)));
        }
        return new Subject(subject.program(), files, subject.symbols(), subject.entries(), subject.foreign());
    }

    /** Each member has a lane of a union to itself. Tags are in the bytes that give the struct its size. */
    private String header(Representation layout, Placement.Struct struct) {
        Map<String, String> lanes = new LinkedHashMap<>();
        for (Slot slot :
                layout.blocks().flatMap(block -> block.slots().stream()).toList()) {
            if (slot instanceof Slot.Field field) {
                lanes.put(field.name(), lane(type(field), field.name(), slot));
            } else if (slot instanceof Slot.Link link) {
                lanes.put(link.parameter(), lane("void *", link.parameter(), slot));
            }
        }
        int bytes = layout.bytes() + (struct.isPartial() ? Long.BYTES : 0);
        return """
                #pragma once
                #include <stdint.h>
                %s {
                    union {
                        unsigned char all[%d];
                %s    };
                };
                """.formatted(struct.name(), bytes, String.join("", lanes.values()));
    }

    private static String lane(String type, String name, Slot slot) {
        int offset = slot.extent().offset();
        return "        struct { %s%s %s; };\n"
                .formatted(offset == 0 ? "" : "char before_" + name + "[" + offset + "]; ", type, name);
    }

    private String type(Slot.Field field) {
        if (field.content() instanceof Slot.Scalar scalar) {
            return scalar.kind() == ScalarKind.FLOAT ? "double" : field.width().inC();
        }
        Representation inner =
                program.layouts().get(field.nested().orElseThrow().layout()).representation();
        if (!inner.hasBlocks() || inner.storage().hasCellsInRoot()) {
            return field.width().inC();
        }
        return inner.struct().map(Placement.Struct::name).orElse("void") + " *";
    }
}
