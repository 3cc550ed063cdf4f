package org.pika.lang.front.lowering;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.front.parser.PikaLexer;
import org.pika.lang.front.types.Records;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.layouts.StandardShape;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.synth.ssl.ScalarKind;

/** Names the fields of a layout that the compiler chooses. */
public final class FieldNames {
    private FieldNames() {}

    /** Distinct variables for the fields of a constructor, named after their types. */
    public static List<String> of(ConstructorDeclaration constructor) {
        if (!constructor.getLabels().isEmpty()) {
            return Records.labels(constructor);
        }
        SourceType own = new SourceType.Data((DataDeclaration) constructor.eContainer());
        List<SourceType> types =
                constructor.getFields().stream().map(SourceType::of).toList();
        int recursive = Collections.frequency(types, own);
        Set<String> names = new LinkedHashSet<>(List.of(StandardShape.ROOT));
        Map<String, Integer> numbers = new HashMap<>();
        for (SourceType type : types) {
            String stem = !type.equals(own)
                    ? stem(type)
                    : recursive == 2 ? names.contains("left") ? "right" : "left" : recursive == 1 ? "next" : "child";
            String name = stem;
            while (!names.add(name)) {
                name = stem + (1 + numbers.merge(stem, 1, Integer::sum));
            }
        }
        return names.stream().skip(1).toList();
    }

    private static String stem(SourceType type) {
        if (!(type instanceof SourceType.Applied applied)) {
            return type.scalar().equals(Optional.of(ScalarKind.BOOL)) ? "flag" : "value";
        }
        String family = applied instanceof SourceType.Tuple
                ? "tuple"
                : applied.family(DataDeclaration::getName).name();
        String name = Character.toLowerCase(family.charAt(0)) + family.substring(1);
        return PikaLexer.isKeyword(name) ? name + "Field" : name;
    }
}
