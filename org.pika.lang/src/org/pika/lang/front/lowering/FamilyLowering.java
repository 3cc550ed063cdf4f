package org.pika.lang.front.lowering;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pika.lang.core.Family;
import org.pika.lang.core.LayoutFamily;
import org.pika.lang.core.LayoutTerm;
import org.pika.lang.core.Position;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.front.types.FieldLayouts;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.Variable;
import org.pika.synth.ssl.Storage;

/** Lowers declared layouts, and those of types without one, to families. */
record FamilyLowering(CoreForms forms) {
    private static final List<String> ORDINALS =
            List.of("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth");

    /** The declared layouts of a file and its imports, and then the implicit ones that a value of theirs may take. */
    static List<TypeDeclaration> layoutsOf(PikaResource root) {
        List<TypeDeclaration> declared = List.copyOf(root.closure().all(LayoutDeclaration.class));
        List<DataDeclaration> types = root.closure().all(DataDeclaration.class);
        Set<DataDeclaration> implicit = new HashSet<>(FieldLayouts.implicitWithin(
                Stream.concat(declared.stream(), types.stream().filter(LayoutChoices::namesItsOwn))
                        .toList()));
        return Stream.concat(declared.stream(), types.stream().filter(implicit::contains))
                .toList();
    }

    /** A declared layout, or the implicit one of a data type. */
    LayoutFamily family(TypeDeclaration layout) {
        FieldLayouts layouts =
                FieldLayouts.of(layout, forms.layouts(), inner -> {}).orElseThrow();
        SourceType.Data type = layouts.type();
        boolean isChosen = Syntax.isChosen(layout);
        List<ConstructorDeclaration> constructors = type.declaration().getConstructors();
        List<List<String>> names = isChosen
                ? constructors.stream().map(FieldNames::of).toList()
                : WrittenCells.equationsInOrder((LayoutDeclaration) layout).stream()
                        .map(FamilyLowering::variables)
                        .toList();
        List<List<LayoutFamily.Field>> fields = new ArrayList<>();
        constructors.forEach(constructor -> fields.add(fields(names.get(fields.size()), layouts.of(constructor))));
        return new LayoutFamily(
                forms.layouts().family(layout),
                type.family(forms.names()),
                type.arguments().stream()
                        .map(argument -> argument instanceof SourceType.Rigid
                                ? Optional.<Type>empty()
                                : Optional.of(forms.type(argument)))
                        .toList(),
                isChosen ? chosen(layout) : new LayoutFamily.Written(WrittenCells.of((LayoutDeclaration) layout)),
                layout == type.declaration(),
                List.copyOf(fields),
                Places.ofName(layout));
    }

    /** That of arrays, or of the tuples of one size. */
    static LayoutFamily builtin(String name, Family type, Position position) {
        if (!(type instanceof Family.Tuple tuple)) {
            return new LayoutFamily(
                    name, type, List.of(Optional.empty()), LayoutFamily.Chosen.ARRAY, true, List.of(), position);
        }
        List<LayoutFamily.Field> parts = IntStream.range(0, tuple.size())
                .mapToObj(i -> new LayoutFamily.Field(
                        i < ORDINALS.size() ? ORDINALS.get(i) : "part" + (i + 1), new LayoutTerm.Parameter(i)))
                .toList();
        return new LayoutFamily(
                name,
                type,
                Collections.nCopies(tuple.size(), Optional.empty()),
                LayoutFamily.Chosen.INLINE,
                true,
                List.of(parts),
                position);
    }

    private static LayoutFamily.Chosen chosen(TypeDeclaration layout) {
        if (!(layout instanceof LayoutDeclaration declared)) {
            return LayoutFamily.Chosen.INLINE;
        }
        return !declared.getKind().equals(Storage.PACKED.keyword())
                ? LayoutFamily.Chosen.SHARED
                : declared.isArena() ? LayoutFamily.Chosen.ARENA : LayoutFamily.Chosen.PACKED;
    }

    private static List<String> variables(LayoutEquation equation) {
        return Syntax.variables(WrittenCells.pattern(equation).getFields()).stream()
                .map(Variable::getName)
                .toList();
    }

    private static List<LayoutFamily.Field> fields(List<String> names, List<LayoutTerm> layouts) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> new LayoutFamily.Field(names.get(i), layouts.get(i)))
                .toList();
    }
}
