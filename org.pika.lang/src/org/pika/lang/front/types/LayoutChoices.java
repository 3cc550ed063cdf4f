package org.pika.lang.front.types;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;

/**
 * Which layouts a type has, as one file sees them. Where a layout is meant, a {@link DataDeclaration} stands for its
 * implicit layout, so that both kinds are a {@link TypeDeclaration}.
 */
public final class LayoutChoices {
    private final Map<TypeDeclaration, List<LayoutDeclaration>> visible = new HashMap<>();

    private LayoutChoices(PikaResource file) {
        for (LayoutDeclaration layout : Namespaces.of(file).layouts()) {
            typeOf(layout).ifPresent(type -> visible.computeIfAbsent(type, key -> new ArrayList<>())
                    .add(layout));
        }
    }

    public static LayoutChoices of(EObject element) {
        PikaResource file = PikaResource.of(element).host();
        return file.derive(LayoutChoices.class, () -> new LayoutChoices(file));
    }

    /** The declared layouts of a type that the file sees. If it sees none, they are those beside the type. */
    public List<LayoutDeclaration> declared(DataDeclaration type) {
        return visible.getOrDefault(type, of(type).visible.getOrDefault(type, List.of()));
    }

    /** Those of them that can lay out the type at these arguments. */
    public List<LayoutDeclaration> declared(SourceType.Data type) {
        return declared(type.declaration()).stream()
                .filter(layout -> laysOut(layout, type))
                .toList();
    }

    /** The type's only declared layout, or its implicit one if it has none. */
    public Optional<TypeDeclaration> only(SourceType.Data type) {
        List<LayoutDeclaration> all = declared(type);
        return all.size() > 1 ? Optional.empty() : Optional.of(all.isEmpty() ? type.declaration() : all.get(0));
    }

    public List<String> names(SourceType.Data type) {
        return declared(type).stream().map(LayoutDeclaration::getName).toList();
    }

    /** The data type that a layout is declared for, perhaps through a {@code type} name. */
    public static Optional<DataDeclaration> typeOf(LayoutDeclaration layout) {
        if (layout.getType() instanceof DataDeclaration type) {
            return Optional.of(type);
        }
        return SourceType.of(layout) instanceof SourceType.Data data
                ? Optional.of(data.declaration())
                : Optional.empty();
    }

    /** Whether a declared or implicit layout fits a type. One that is declared for {@code List Int} fits no other list. */
    public static boolean laysOut(TypeDeclaration layout, SourceType.Data type) {
        if (!(layout instanceof LayoutDeclaration declared)) {
            return layout == type.declaration();
        }
        return typeOf(declared).orElse(null) == type.declaration()
                && (type.arguments().isEmpty()
                        || !(SourceType.of(layout) instanceof SourceType.Data head)
                        || IntStream.range(0, head.arguments().size())
                                .allMatch(i -> head.arguments().get(i) instanceof SourceType.Rigid
                                        || head.arguments()
                                                .get(i)
                                                .equals(type.arguments().get(i))));
    }

    public List<String> names(DataDeclaration type) {
        return declared(type).stream().map(LayoutDeclaration::getName).toList();
    }

    /** Whether a type's own file gives it no layout. It then names its implicit one, whatever an importer declares. */
    public static boolean namesItsOwn(DataDeclaration type) {
        return namesItsOwn(new SourceType.Data(type));
    }

    public static boolean namesItsOwn(SourceType.Data type) {
        return of(type.declaration()).declared(type).isEmpty();
    }

    /** Whether a name stands in an {@code instantiate}, a {@code lower} or a {@code %generate}. */
    public static boolean needsLayout(TypeSyntax named) {
        return EcoreUtil2.getContainerOfType(named, Expression.class) != null
                || EcoreUtil2.getContainerOfType(named, GenerateDirective.class) != null;
    }
}
