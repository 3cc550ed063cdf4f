package org.pika.lang.front.types;

import com.google.common.collect.Iterables;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.front.resource.FileIndex;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Expression;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.GenerateDirective;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.NamedType;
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
            visible.computeIfAbsent(layout.getType(), type -> new ArrayList<>()).add(layout);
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

    public List<String> names(DataDeclaration type) {
        return declared(type).stream().map(LayoutDeclaration::getName).toList();
    }

    /** Whether a type's own file gives it no layout. It then names its implicit one, whatever an importer declares. */
    public static boolean namesItsOwn(DataDeclaration type) {
        return of(type).declared(type).isEmpty();
    }

    /** Whether a name stands in an {@code instantiate}, a {@code lower} or a {@code %generate}. */
    public static boolean needsLayout(NamedType named) {
        return EcoreUtil2.getContainerOfType(named, Expression.class) != null
                || EcoreUtil2.getContainerOfType(named, GenerateDirective.class) != null;
    }

    /** The layout that a position fixes. In a signature, a type's name fixes one only together with a mode. */
    public static Optional<TypeDeclaration> fixedBy(TypeSyntax position) {
        return fixedBy(WrittenType.of(position));
    }

    public static Optional<TypeDeclaration> fixedBy(WrittenType position) {
        if (!(position instanceof WrittenType.Named named)) {
            return Optional.empty();
        }
        return Optional.of(named.declaration())
                .filter(declaration -> declaration instanceof LayoutDeclaration
                        || declaration instanceof DataDeclaration type
                                && namesItsOwn(type)
                                && (named.mode() != null || needsLayout(named.syntax())));
    }

    /**
     * The layout of a field in a layout that the compiler chooses. Only the file of that layout, or of its type, has a
     * say, so all files agree on it.
     */
    public static TypeDeclaration ofField(TypeDeclaration whole, DataDeclaration type) {
        if (SourceType.of(whole).equals(new SourceType.Data(type))) {
            return whole;
        }
        List<LayoutDeclaration> all = of(whole).declared(type);
        List<LayoutDeclaration> choices =
                all.size() == 1 ? all : all.stream().filter(Syntax::isChosen).toList();
        return choices.size() == 1 ? choices.get(0) : type;
    }

    /** The types whose implicit layouts are among these layouts, or hold their fields at any depth. */
    public static List<DataDeclaration> implicitWithin(Collection<? extends TypeDeclaration> layouts) {
        List<DataDeclaration> found = new ArrayList<>();
        Traverser.forGraph(LayoutChoices::ofFields).breadthFirst(layouts).forEach(layout -> {
            if (layout instanceof DataDeclaration type) {
                found.add(type);
            }
        });
        return found;
    }

    private static List<TypeDeclaration> ofFields(TypeDeclaration layout) {
        List<TypeDeclaration> inner = new ArrayList<>();
        if (!Syntax.isChosen(layout)) {
            for (LayoutEquation equation : FileIndex.equationsOf((LayoutDeclaration) layout)) {
                Iterables.filter(equation.getParts(), FieldLayout.class)
                        .forEach(part -> inner.add(Syntax.layoutOf(part)));
            }
        } else if (SourceType.of(layout) instanceof SourceType.Data whole) {
            for (ConstructorDeclaration constructor : whole.declaration().getConstructors()) {
                for (TypeSyntax field : constructor.getFields()) {
                    if (SourceType.of(field) instanceof SourceType.Data part) {
                        inner.add(ofField(layout, part.declaration()));
                    }
                }
            }
        }
        return inner.stream().filter(Syntax::isResolved).toList();
    }
}
