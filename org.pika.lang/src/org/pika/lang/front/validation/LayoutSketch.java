package org.pika.lang.front.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.validation.ConstructorMarks.Kind;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.Variable;
import org.pika.synth.representation.Slot;

/** Writes parts of a layout, for advice and fixes, in the style of the equations that it already has. */
record LayoutSketch(LayoutDeclaration layout, List<ConstructorMarks> existing) {
    /** An equation for each constructor, each after a line break. */
    String equationsFor(List<ConstructorDeclaration> missing) {
        Optional<ConstructorDeclaration> empty = missing.stream()
                .filter(constructor -> constructor.getFields().isEmpty() && !has(Kind.NULL) && !has(Kind.WORD))
                .findFirst();
        boolean tagged = has(Kind.BLOCK) || missing.size() - (empty.isPresent() ? 1 : 0) > 1;
        Optional<Slot.Tag> model = existing.stream()
                .filter(each -> each.kind() == Kind.BLOCK)
                .flatMap(each -> each.tags().stream())
                .min(Comparator.comparingInt(each -> each.extent().offset()));
        int tagOffset = model.map(Slot::cell).orElse(0);
        String tagCell = model.filter(it -> it.width().isNarrow())
                .map(it -> "(" + cell(0) + "@" + it.extent().offset() + ") :-> ")
                .orElse(cell(tagOffset) + " :-> ");
        long tag = existing.stream()
                .flatMap(each -> each.tags().stream())
                .mapToLong(Slot.Tag::value)
                .max()
                .orElse(-1);
        String tagWidth = model.filter(it -> it.width().isNarrow())
                .map(it -> " : " + it.width().inPika())
                .orElse("");
        StringBuilder text = new StringBuilder();
        for (ConstructorDeclaration constructor : missing) {
            List<String> fields = fieldNames(constructor);
            List<String> parts = new ArrayList<>();
            if (empty.orElse(null) == constructor) {
                parts.add("emp");
            } else if (has(Kind.WORD) && fields.isEmpty()) {
                parts.add(cell(0) + " == " + ++tag);
            } else if (tagged || fields.isEmpty()) {
                parts.add(tagCell + ++tag + tagWidth);
            }
            parts.addAll(fieldParts(constructor, fields, parts.isEmpty() ? Integer.MAX_VALUE : tagOffset));
            String pattern = fields.isEmpty()
                    ? constructor.getName()
                    : "(" + constructor.getName() + " " + String.join(" ", fields) + ")";
            text.append("\n" + layout.getName() + " " + pattern + " := " + String.join(", ", parts) + ";");
        }
        return text.toString();
    }

    String cell(int offset) {
        String root = layout.getParameters().get(0).getName();
        return offset == 0 ? root : "(" + root + "+" + offset + ")";
    }

    /** A field of some type in this layout if that fits, and otherwise in the first that does. */
    String fieldLayout(DataDeclaration type, String field) {
        List<String> choices = LayoutChoices.of(layout).names(type);
        return layout.getType() == type
                ? use(layout, field)
                : (choices.isEmpty() ? type.getName() : choices.get(0)) + " " + field;
    }

    /** A field in a layout, with the root for each further parameter. */
    String use(TypeDeclaration inner, String field) {
        List<String> arguments =
                Collections.nCopies(Syntax.furtherParameters(inner).size(), cell(0));
        return inner.getName() + " " + field + (arguments.isEmpty() ? "" : " [" + String.join(", ", arguments) + "]");
    }

    private List<String> fieldParts(ConstructorDeclaration constructor, List<String> fields, int tagOffset) {
        List<String> cells = new ArrayList<>();
        List<String> layouts = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
            cells.add(cell(i < tagOffset ? i : i + 1) + " :-> " + fields.get(i));
            if (SourceType.of(constructor.getFields().get(i)) instanceof SourceType.Data data) {
                layouts.add(fieldLayout(data.declaration(), fields.get(i)));
            }
        }
        cells.addAll(layouts);
        return cells;
    }

    private List<String> fieldNames(ConstructorDeclaration constructor) {
        Set<String> taken =
                layout.getParameters().stream().map(Variable::getName).collect(Collectors.toSet());
        List<String> names = new ArrayList<>();
        for (int number = 1; names.size() < constructor.getFields().size(); number++) {
            if (!taken.contains("field" + number)) {
                names.add("field" + number);
            }
        }
        return names;
    }

    private boolean has(Kind kind) {
        return existing.stream().anyMatch(each -> each.kind() == kind);
    }
}
