package org.pika.lang.front.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Layout;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Emp;
import org.pika.lang.pika.Enumerator;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.LayoutPart;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.Variable;
import org.pika.synth.representation.Extent;
import org.pika.synth.representation.Representation;
import org.pika.synth.representation.Slot;
import org.pika.synth.representation.Variant;

/** Lowers data types and their layouts. */
public final class DataLowering {
    private final CoreForms forms;
    private final Map<ConstructorDeclaration, Constructor> constructors = new HashMap<>();

    public DataLowering(CoreForms forms) {
        this.forms = forms;
    }

    /** The declared layouts of a file and its imports, and then the implicit ones that a value of theirs may take. */
    public static List<TypeDeclaration> layoutsOf(PikaResource root) {
        List<TypeDeclaration> declared = List.copyOf(root.closure().all(LayoutDeclaration.class));
        List<DataDeclaration> types = root.closure().all(DataDeclaration.class);
        Set<DataDeclaration> implicit = new HashSet<>(LayoutChoices.implicitWithin(
                Stream.concat(declared.stream(), types.stream().filter(LayoutChoices::namesItsOwn))
                        .toList()));
        return Stream.concat(declared.stream(), types.stream().filter(implicit::contains))
                .toList();
    }

    /** A declared layout, or the implicit one of a data type. */
    public Layout layout(TypeDeclaration layout) {
        if (!Syntax.isChosen(layout)) {
            return written((LayoutDeclaration) layout);
        }
        DataDeclaration type = ((SourceType.Data) SourceType.of(layout)).declaration();
        Representation shape = StandardShape.of(forms.layoutNames().apply(layout), type, field -> forms.layoutNames()
                .apply(LayoutChoices.ofField(layout, field)));
        List<Layout.Case> cases = shape.variants().stream()
                .map(variant ->
                        new Layout.Case(constructor(type.getConstructors().get(variant.index())), variant))
                .toList();
        return new Layout(
                forms.type(type), shape.chosen(shape.hasBlocks(), layout == type), cases, Places.ofName(layout));
    }

    private Layout written(LayoutDeclaration layout) {
        List<LayoutEquation> equations = FileIndex.equationsOf(layout);

        int size = equations.stream()
                .flatMap(equation -> equation.getParts().stream())
                .mapToInt(part -> part instanceof Cell cell ? extent(cell).cell() + 1 : 0)
                .max()
                .orElse(0);
        List<Layout.Case> cases = equations.stream()
                .map(equation -> representation(equation, size))
                .sorted(Comparator.comparingInt(lowered -> lowered.constructor().index()))
                .toList();
        List<String> parameters =
                layout.getParameters().stream().map(Variable::getName).toList();
        Representation representation = Representation.of(
                layout.getName(),
                parameters.get(0),
                parameters.subList(1, parameters.size()),
                cases.stream().map(Layout.Case::variant).toList());
        return new Layout(forms.type((DataDeclaration) layout.getType()), representation, cases, Places.ofName(layout));
    }

    DataType type(DataDeclaration data) {
        return new DataType(
                forms.type(data).name(),
                data.getConstructors().stream().map(this::constructor).toList(),
                Places.ofName(data));
    }

    Constructor constructor(ConstructorDeclaration declaration) {
        if (!constructors.containsKey(declaration)) {
            DataDeclaration data = (DataDeclaration) declaration.eContainer();
            int index = 0;
            for (ConstructorDeclaration sibling : data.getConstructors()) {
                constructors.put(
                        sibling,
                        new Constructor(
                                forms.type(data),
                                sibling.getName(),
                                index++,
                                sibling.getFields().stream()
                                        .map(field -> forms.type(SourceType.of(field)))
                                        .toList()));
            }
        }
        return constructors.get(declaration);
    }

    private Layout.Case representation(LayoutEquation equation, int size) {
        ConstructorPattern pattern = (ConstructorPattern) Syntax.ungroup(equation.getPattern());
        Constructor constructor = constructor(pattern.getConstructor());
        LayoutPart first = equation.getParts().get(0);
        if (first instanceof Emp || first instanceof Enumerator) {
            long word = first instanceof Enumerator enumerator
                    ? Syntax.value(enumerator.getWord()).orElseThrow()
                    : 0;
            return new Layout.Case(constructor, new Variant.Immediate(constructor.index(), constructor.name(), word));
        }
        Map<Variable, Extent> extents = new HashMap<>();
        Map<Variable, Slot.Content> nested = new HashMap<>();
        List<Slot.Tag> tags = new ArrayList<>();
        List<Slot.Link> links = new ArrayList<>();
        for (LayoutPart part : equation.getParts()) {
            if (part instanceof FieldLayout inner) {
                List<String> arguments = inner.getArguments().stream()
                        .map(argument -> argument.getVariable().getName())
                        .toList();
                nested.put(
                        inner.getField(),
                        new Slot.Nested(forms.layoutNames().apply(Syntax.layoutOf(inner)), arguments));
            } else if (part instanceof Cell cell) {
                if (cell.getTag() != null) {
                    tags.add(new Slot.Tag(
                            extent(cell), Syntax.value(cell.getTag()).orElseThrow()));
                } else if (cell.getContent().eContainer() instanceof LayoutDeclaration) {
                    links.add(new Slot.Link(extent(cell), cell.getContent().getName()));
                } else {
                    extents.put(cell.getContent(), extent(cell));
                }
            }
        }
        List<Slot.Field> fields = new ArrayList<>();
        for (Variable field : Syntax.variables(pattern.getFields())) {
            Slot.Content content = constructor.fields().get(fields.size()) instanceof Type.Scalar scalar
                    ? new Slot.Scalar(scalar.kind())
                    : nested.get(field);
            fields.add(new Slot.Field(extents.get(field), field.getName(), content));
        }
        return new Layout.Case(
                constructor,
                new Variant.Block(
                        constructor.index(),
                        constructor.name(),
                        (int) Extent.bytes(size),
                        List.copyOf(fields),
                        List.copyOf(tags),
                        List.copyOf(links)));
    }

    private static Extent extent(Cell cell) {
        return Extent.ofCell((int) Syntax.offset(cell));
    }
}
