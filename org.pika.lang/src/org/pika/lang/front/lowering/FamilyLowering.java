package org.pika.lang.front.lowering;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pika.lang.core.Constructor;
import org.pika.lang.core.DataType;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.Variable;
import org.pika.synth.representation.Slot;

/** Lowers declared layouts, and those of types without one, to families. */
public final class FamilyLowering {
    private final CoreForms forms;

    public FamilyLowering(CoreForms forms) {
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
                .filter(layout -> SourceType.of(layout) instanceof SourceType.Data data
                        && data.arguments().isEmpty())
                .toList();
    }

    /** A declared layout, or the implicit one of a data type. */
    public LayoutFamily family(TypeDeclaration layout) {
        DataDeclaration type = ((SourceType.Data) SourceType.of(layout)).declaration();
        boolean isChosen = Syntax.isChosen(layout);
        return new LayoutFamily(
                forms.layoutNames().apply(layout),
                forms.type(type).family(),
                List.of(),
                isChosen ? chosen() : new LayoutFamily.Written(WrittenCells.of((LayoutDeclaration) layout)),
                layout == type,
                isChosen
                        ? type.getConstructors().stream()
                                .map(constructor -> fields(layout, constructor))
                                .toList()
                        : WrittenCells.equationsInOrder((LayoutDeclaration) layout).stream()
                                .map(this::fields)
                                .toList(),
                Places.ofName(layout));
    }

    /** The implicit layout of one instance of a generic type. */
    LayoutFamily family(DataType type, Function<Type.Data, Optional<DataDeclaration>> declarations) {
        Optional<DataDeclaration> declaration = declarations.apply(type.type());
        List<List<LayoutFamily.Field>> all = new ArrayList<>();
        for (Constructor constructor : type.constructors()) {
            List<String> names = declaration
                    .map(data -> FieldNames.of(data.getConstructors().get(constructor.index())))
                    .orElse(type.parameters());
            List<LayoutFamily.Field> fields = new ArrayList<>();
            for (Type field : constructor.fields()) {
                LayoutTerm term = field instanceof Type.Data data
                        ? declarations
                                .apply(data)
                                .filter(inner -> data.arguments().isEmpty())
                                .map(inner -> term(LayoutChoices.of(inner).declared(inner).stream()
                                        .<TypeDeclaration>map(each -> each)
                                        .findFirst()
                                        .orElse(inner)))
                                .orElse(term(data))
                        : new LayoutTerm.Scalar(new Slot.Scalar(((Type.Scalar) field).kind()));
                fields.add(new LayoutFamily.Field(names.get(fields.size()), term));
            }
            all.add(fields);
        }
        return new LayoutFamily(
                type.name(),
                type.type().family(),
                type.type().arguments().stream().map(Optional::of).toList(),
                chosen(),
                true,
                all,
                type.position());
    }

    static LayoutTerm.Applied term(Type.Data instance) {
        return new LayoutTerm.Applied(
                instance.name(), Collections.nCopies(instance.arguments().size(), LayoutTerm.OPEN));
    }

    private static LayoutFamily.Chosen chosen() {
        return LayoutFamily.Chosen.SHARED;
    }

    private List<LayoutFamily.Field> fields(TypeDeclaration whole, ConstructorDeclaration constructor) {
        List<LayoutFamily.Field> fields = new ArrayList<>();
        for (String name : FieldNames.of(constructor)) {
            SourceType type = SourceType.of(constructor.getFields().get(fields.size()));
            fields.add(new LayoutFamily.Field(
                    name,
                    forms.type(type) instanceof Type.Data instance
                                    && !instance.arguments().isEmpty()
                            ? term(instance)
                            : type instanceof SourceType.Data data
                                    ? term(LayoutChoices.ofField(whole, data.declaration()))
                                    : scalar(type)));
        }
        return List.copyOf(fields);
    }

    private List<LayoutFamily.Field> fields(LayoutEquation equation) {
        ConstructorPattern pattern = WrittenCells.pattern(equation);
        Map<Variable, FieldLayout> parts = new HashMap<>();
        Iterables.filter(equation.getParts(), FieldLayout.class).forEach(part -> parts.put(part.getField(), part));
        List<LayoutFamily.Field> fields = new ArrayList<>();
        for (Variable field : Syntax.variables(pattern.getFields())) {
            SourceType type = SourceType.of(pattern.getConstructor().getFields().get(fields.size()));
            fields.add(new LayoutFamily.Field(
                    field.getName(),
                    parts.containsKey(field) ? term(Syntax.layoutOf(parts.get(field))) : scalar(type)));
        }
        return List.copyOf(fields);
    }

    private LayoutTerm term(TypeDeclaration layout) {
        return new LayoutTerm.Applied(forms.layoutNames().apply(layout), List.of());
    }

    private static LayoutTerm scalar(SourceType type) {
        return new LayoutTerm.Scalar(new Slot.Scalar(type.scalar().orElseThrow()));
    }
}
