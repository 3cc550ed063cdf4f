package org.pika.lang.front.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.pika.lang.front.parser.PikaLexer;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.ScalarKind;

/**
 * The cells that the compiler chooses for a type. If no constructor has fields it is an enumeration. Otherwise the first
 * without fields is null, and the others are blocks of one size, with a tag in cell 0 if there are several.
 */
public final class StandardShape {
    private static final String ROOT = "x";

    private StandardShape() {}

    /** Uncounted, and with each field of a data type in the layout that {@code fieldLayout} names. */
    public static Representation of(String name, DataDeclaration type, Function<DataDeclaration, String> fieldLayout) {
        List<ConstructorDeclaration> all = type.getConstructors();
        int widest =
                all.stream().mapToInt(each -> each.getFields().size()).max().orElse(0);
        Optional<ConstructorDeclaration> empty =
                all.stream().filter(each -> each.getFields().isEmpty()).findFirst();
        int start = all.size() - (empty.isPresent() ? 1 : 0) > 1 ? 1 : 0;
        List<Variant> variants = new ArrayList<>();
        long tag = 0;
        for (ConstructorDeclaration constructor : all) {
            int index = variants.size();
            if (widest == 0 || empty.orElse(null) == constructor) {
                variants.add(new Variant.Immediate(index, constructor.getName(), widest == 0 ? index : 0));
            } else {
                List<Slot.Tag> tags = start == 0 ? List.of() : List.of(new Slot.Tag(Extent.ofCell(0), tag++));
                variants.add(new Variant.Block(
                        index,
                        constructor.getName(),
                        (int) Extent.bytes(start + widest),
                        fields(constructor, start, fieldLayout),
                        tags,
                        List.of()));
            }
        }
        return Representation.of(name, ROOT, List.of(), variants);
    }

    private static List<Slot.Field> fields(
            ConstructorDeclaration constructor, int start, Function<DataDeclaration, String> fieldLayout) {
        List<Slot.Field> fields = new ArrayList<>();
        for (String name : fieldNames(constructor)) {
            SourceType type = SourceType.of(constructor.getFields().get(fields.size()));
            Slot.Content content = type instanceof SourceType.Data data
                    ? new Slot.Nested(fieldLayout.apply(data.declaration()), List.of())
                    : new Slot.Scalar(type.scalar().orElseThrow());
            fields.add(new Slot.Field(Extent.ofCell(start + fields.size()), name, content));
        }
        return List.copyOf(fields);
    }

    /** Distinct variables for the fields of a constructor, named after their types. */
    public static List<String> fieldNames(ConstructorDeclaration constructor) {
        SourceType own = new SourceType.Data((DataDeclaration) constructor.eContainer());
        List<SourceType> types =
                constructor.getFields().stream().map(SourceType::of).toList();
        int recursive = Collections.frequency(types, own);
        Set<String> names = new LinkedHashSet<>(List.of(ROOT));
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
        if (!(type instanceof SourceType.Data)) {
            return type.scalar().equals(Optional.of(ScalarKind.BOOL)) ? "flag" : "value";
        }
        String name = Character.toLowerCase(type.show().charAt(0)) + type.show().substring(1);
        return PikaLexer.isKeyword(name) ? name + "Field" : name;
    }
}
