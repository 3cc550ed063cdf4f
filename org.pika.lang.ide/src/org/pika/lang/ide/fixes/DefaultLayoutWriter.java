package org.pika.lang.ide.fixes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pika.lang.front.lowering.FieldNames;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.front.validation.LayoutCheck;
import org.pika.lang.ide.model.VisibleDeclarations;
import org.pika.lang.layouts.Blueprint;
import org.pika.lang.layouts.StandardShape;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Width;

/** Writes out the {@link StandardShape} of a type, without a count. The types of fields get a layout too if they lack one. */
public final class DefaultLayoutWriter {

    /** Nobody would read more as one fix, and the work for a chain of types would be quadratic. */
    private static final int MOST_LAYOUTS = 16;

    private final VisibleDeclarations visible;
    private final Set<String> taken = new HashSet<>();
    private final Map<DataDeclaration, String> names = new HashMap<>();
    private final Deque<DataDeclaration> unwritten = new ArrayDeque<>();

    private DefaultLayoutWriter(VisibleDeclarations visible) {
        this.visible = visible;
    }

    /** The declarations, without a last line break; none if the type is broken or has a field that is out of sight. */
    public static Optional<String> write(DataDeclaration type, VisibleDeclarations visible) {
        DefaultLayoutWriter writer = new DefaultLayoutWriter(visible);
        writer.declare(type);
        List<String> layouts = new ArrayList<>();
        while (!writer.unwritten.isEmpty()) {
            DataDeclaration next = writer.unwritten.remove();
            if (layouts.size() == MOST_LAYOUTS || !writer.isWritable(next)) {
                return Optional.empty();
            }
            layouts.add(writer.layout(next));
        }
        return Optional.of(String.join("\n\n", layouts));
    }

    private String declare(DataDeclaration type) {
        unwritten.add(type);
        names.put(
                type,
                fresh(type.getName() + "Layout", name -> visible.type(name).isEmpty() && taken.add(name)));
        return names.get(type);
    }

    private boolean isWritable(DataDeclaration type) {
        return visible.type(type.getName()).equals(Optional.of(type)) && LayoutCheck.isSound(type);
    }

    private String layout(DataDeclaration type) {
        Representation shape = StandardShape.of(new Blueprint(
                names.get(type),
                type.getConstructors().stream().map(this::alternative).toList(),
                List.of()));
        StringBuilder text = new StringBuilder(
                shape.name() + " : " + new SourceType.Data(type).show() + " >-> layout[" + shape.root() + "];");
        for (Variant variant : shape.variants()) {
            text.append("\n" + shape.name() + " ");
            if (variant instanceof Variant.Immediate word) {
                text.append(word.constructor() + " := "
                        + (shape.hasBlocks() && word.word() == 0 ? "emp" : shape.root() + " == " + word.word()));
            } else {
                text.append(block(shape, (Variant.Block) variant));
            }
            text.append(';');
        }
        return text.toString();
    }

    private Blueprint.Alternative alternative(ConstructorDeclaration constructor) {
        List<Blueprint.Member> fields = new ArrayList<>();
        for (String name : FieldNames.of(constructor)) {

            WrittenType written = WrittenType.of(constructor.getFields().get(fields.size()));
            // As for a scalar, no part is written for a variable, a tuple or an array.
            fields.add(new Blueprint.Member(
                    name,
                    written.type() instanceof SourceType.Data data
                            ? new Slot.Nested(layoutFor(data.declaration()), List.of())
                            : new Slot.Scalar(ScalarKind.INT, written.width().orElse(Width.WORD))));
        }
        return new Blueprint.Alternative(constructor.getName(), fields);
    }

    private static String block(Representation shape, Variant.Block block) {
        List<String> parts = new ArrayList<>();
        String root = shape.root();
        boolean isInWords = shape.placement().blocks().isEmpty();
        int free = 0;
        for (Slot slot : block.slots()) {
            String content = slot instanceof Slot.Field field ? field.name() : Long.toString(((Slot.Tag) slot).value());
            Width width = slot instanceof Slot.Tag && !isInWords
                    ? Width.U8.holds(shape.variants().size()) ? Width.U8 : Width.U32
                    : slot.width();
            int offset = (free + width.bytes() - 1) / width.bytes() * width.bytes();
            free = offset + width.bytes();
            String address = !isInWords
                    ? "(" + root + "@" + offset + ")"
                    : slot.cell() == 0 ? root : "(" + root + "+" + slot.cell() + ")";
            parts.add(address + " :-> " + content + (width.isNarrow() ? " : " + width.inPika() : ""));
        }
        block.fields()
                .forEach(field -> field.nested().ifPresent(nested -> parts.add(nested.layout() + " " + field.name())));
        String pattern = block.fields().isEmpty()
                ? block.constructor()
                : block.fields().stream()
                        .map(Slot.Field::name)
                        .collect(Collectors.joining(" ", "(" + block.constructor() + " ", ")"));
        return pattern + " := " + String.join(", ", parts);
    }

    private String layoutFor(DataDeclaration type) {
        if (names.containsKey(type)) {
            return names.get(type);
        }
        return visible.layoutsOf(type).isEmpty()
                ? declare(type)
                : visible.nameOf(visible.layoutsOf(type).get(0)).orElseThrow();
    }

    private static String fresh(String wanted, Predicate<String> claim) {
        String name = wanted;
        for (int number = 2; !claim.test(name); number++) {
            name = wanted + number;
        }
        return name;
    }
}
