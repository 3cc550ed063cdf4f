package org.pika.lang.lowering;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.Layout;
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
import org.pika.lang.pika.Variable;
import org.pika.lang.resource.FileIndex;
import org.pika.lang.resource.Places;
import org.pika.lang.resource.Syntax;
import org.pika.lang.types.Forms;
import org.pika.lang.types.SourceType;

/** Lowers data types and their layouts. */
public final class DataLowering {
    private final Forms forms;
    private final Map<ConstructorDeclaration, Constructor> constructors = new HashMap<>();

    public DataLowering(Forms forms) {
        this.forms = forms;
    }

    public Layout layout(LayoutDeclaration layout) {
        List<LayoutEquation> equations = FileIndex.equationsOf(layout);
        List<Layout.Case> cases = equations.stream()
                .map(this::representation)
                .sorted(Comparator.comparingInt(lowered -> lowered.constructor().index()))
                .toList();
        int size = equations.stream()
                .flatMap(equation -> equation.getParts().stream())
                .mapToInt(part -> part instanceof Cell cell ? offset(cell) + 1 : 0)
                .max()
                .orElse(0);
        List<String> parameters =
                layout.getParameters().stream().map(Variable::getName).toList();
        return new Layout(
                layout.getName(),
                forms.type((DataDeclaration) layout.getType()),
                parameters.get(0),
                parameters.subList(1, parameters.size()),
                size,
                cases,
                Places.ofName(layout));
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

    private Layout.Case representation(LayoutEquation equation) {
        ConstructorPattern pattern = (ConstructorPattern) Syntax.ungroup(equation.getPattern());
        Constructor constructor = constructor(pattern.getConstructor());
        LayoutPart first = equation.getParts().get(0);
        if (first instanceof Emp) {
            return new Layout.Word(constructor, 0);
        }
        if (first instanceof Enumerator enumerator) {
            return new Layout.Word(
                    constructor, Syntax.value(enumerator.getWord()).orElseThrow());
        }
        Map<Variable, Integer> offsets = new HashMap<>();
        Map<Variable, Layout.Nested> nested = new HashMap<>();
        List<Layout.Tag> tags = new ArrayList<>();
        List<Layout.Link> links = new ArrayList<>();
        for (LayoutPart part : equation.getParts()) {
            if (part instanceof FieldLayout inner) {
                List<String> arguments = inner.getArguments().stream()
                        .map(argument -> argument.getVariable().getName())
                        .toList();
                nested.put(inner.getField(), new Layout.Nested(inner.getLayout().getName(), arguments));
            } else if (part instanceof Cell cell) {
                if (cell.getTag() != null) {
                    tags.add(new Layout.Tag(
                            offset(cell), Syntax.value(cell.getTag()).orElseThrow()));
                } else if (cell.getContent().eContainer() instanceof LayoutDeclaration) {
                    links.add(new Layout.Link(offset(cell), cell.getContent().getName()));
                } else {
                    offsets.put(cell.getContent(), offset(cell));
                }
            }
        }
        List<Layout.Field> fields = Syntax.variables(pattern.getFields()).stream()
                .map(field ->
                        new Layout.Field(field.getName(), offsets.get(field), Optional.ofNullable(nested.get(field))))
                .toList();
        return new Layout.Block(constructor, fields, List.copyOf(tags), List.copyOf(links));
    }

    private static int offset(Cell cell) {
        return (int) Syntax.offset(cell);
    }
}
