package org.pika.lang.front.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.WrittenType;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.Emp;
import org.pika.lang.pika.Enumerator;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.LayoutPart;
import org.pika.lang.pika.Variable;
import org.pika.synth.representation.ByteOffsets;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;
import org.pika.synth.ssl.Placement;
import org.pika.synth.ssl.ScalarKind;
import org.pika.synth.ssl.Width;

/** Lowers the equations of a hand-written layout to the pattern that its instances follow. */
final class WrittenCells {
    private WrittenCells() {}

    static Representation of(LayoutDeclaration layout) {
        List<LayoutEquation> equations = equationsInOrder(layout);
        List<Variant> variants = new ArrayList<>();
        equations.forEach(equation -> variants.add(variant(equation, variants.size())));
        List<String> parameters =
                layout.getParameters().stream().map(Variable::getName).toList();
        return Representation.of(
                        layout.getName(),
                        parameters.get(0),
                        parameters.subList(1, parameters.size()),
                        ByteOffsets.arrange(variants))
                .in(Optional.ofNullable(layout.getExtern())
                        .map(extern ->
                                new Placement.Struct(extern.getStruct(), extern.getHeader(), extern.isReadonly())));
    }

    /** One for each constructor, in the data type's order. */
    static List<LayoutEquation> equationsInOrder(LayoutDeclaration layout) {
        Map<ConstructorDeclaration, LayoutEquation> equations = new HashMap<>();
        FileIndex.equationsOf(layout)
                .forEach(equation -> equations.put(pattern(equation).getConstructor(), equation));
        return LayoutChoices.typeOf(layout).orElseThrow().getConstructors().stream()
                .map(equations::get)
                .toList();
    }

    static ConstructorPattern pattern(LayoutEquation equation) {
        return (ConstructorPattern) Syntax.ungroup(equation.getPattern());
    }

    private static Variant variant(LayoutEquation equation, int index) {
        ConstructorPattern pattern = pattern(equation);
        ConstructorDeclaration constructor = pattern.getConstructor();
        LayoutPart first = equation.getParts().get(0);
        if (first instanceof Emp || first instanceof Enumerator) {
            long word = first instanceof Enumerator enumerator
                    ? Syntax.value(enumerator.getWord()).orElseThrow()
                    : 0;
            return new Variant.Immediate(index, constructor.getName(), word);
        }
        Map<Variable, Cell> cells = new HashMap<>();
        Map<Variable, Slot.Nested> nested = new HashMap<>();
        List<Slot.Tag> tags = new ArrayList<>();
        List<Slot.Link> links = new ArrayList<>();
        for (LayoutPart part : equation.getParts()) {
            if (part instanceof FieldLayout inner) {
                List<String> arguments = inner.getArguments().stream()
                        .map(argument -> argument.getVariable().getName())
                        .toList();
                nested.put(
                        inner.getField(), new Slot.Nested(Syntax.layoutOf(inner).getName(), arguments));
            } else if (part instanceof Cell cell) {
                if (cell.getTag() != null) {
                    tags.add(new Slot.Tag(
                            extent(cell), Syntax.value(cell.getTag()).orElseThrow(), width(cell)));
                } else if (cell.getContent().eContainer() instanceof LayoutDeclaration) {
                    links.add(new Slot.Link(extent(cell), cell.getContent().getName()));
                } else {
                    cells.put(cell.getContent(), cell);
                }
            }
        }
        List<Slot.Field> fields = new ArrayList<>();
        for (Variable field : Syntax.variables(pattern.getFields())) {
            // Each instance says what its fields hold. Until then, one without a part is a word.
            Cell cell = cells.get(field);
            Slot.Nested inner = nested.get(field);
            Slot.Content content = inner == null
                    ? new Slot.Scalar(ScalarKind.INT, width(cell))
                    : new Slot.Nested(inner.layout(), inner.arguments(), width(cell));
            fields.add(new Slot.Field(extent(cell), field.getName(), content));
        }
        return new Variant.Block(
                index, constructor.getName(), 0, List.copyOf(fields), List.copyOf(tags), List.copyOf(links));
    }

    private static Extent extent(Cell cell) {
        return Extent.at((int) Syntax.offset(cell), width(cell));
    }

    private static Width width(Cell cell) {
        return cell.getWidth() == null
                ? Width.WORD
                : WrittenType.of(cell.getWidth()).width().orElseThrow();
    }
}
