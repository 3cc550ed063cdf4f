package org.pika.lang.ide.model;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.scoping.LexicalScopeProvider;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.front.types.LayoutChoices;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;

/** The declarations that a file sees, as lists by kind. */
public final class VisibleDeclarations {
    private final Namespaces names;
    private final Map<TypeDeclaration, List<LayoutDeclaration>> layoutsByType = new HashMap<>();

    private final ListMultimap<EObject, String> spellings = ArrayListMultimap.create();

    public VisibleDeclarations(EObject element) {
        names = Namespaces.of(PikaResource.of(element));
        for (LayoutDeclaration layout : names.layouts()) {
            LayoutChoices.typeOf(layout).ifPresent(type -> layoutsByType
                    .computeIfAbsent(type, key -> new ArrayList<>())
                    .add(layout));
        }
        Stream.of(names.types(), names.constructors(), names.functions())
                .forEach(namespace -> namespace.forEach((name, declaration) -> spellings.put(declaration, name)));
    }

    /** What a reference at some place could name. */
    public static <T> List<T> inScope(EObject context, EReference reference, Class<T> kind) {
        List<T> found = new ArrayList<>();
        for (IEObjectDescription each :
                new LexicalScopeProvider().getScope(context, reference).getAllElements()) {
            EObject element = EcoreUtil.resolve(each.getEObjectOrProxy(), context);
            if (kind.isInstance(element)) {
                found.add(kind.cast(element));
            }
        }
        return List.copyOf(found);
    }

    /** How the file can write a top-level declaration: plainly, with qualifiers, or not at all. */
    public List<String> namesOf(EObject declaration) {
        return spellings.get(declaration);
    }

    public Optional<String> nameOf(EObject declaration) {
        return namesOf(declaration).stream().min(Comparator.comparingInt(String::length));
    }

    /** Data types, {@code type} names, layouts and the built-in names. */
    public List<TypeDeclaration> types() {
        return names.types().values().stream().distinct().toList();
    }

    /** The data type or layout of a name: they share a namespace. */
    public Optional<TypeDeclaration> type(String name) {
        return Optional.ofNullable(names.types().get(name));
    }

    public List<DataDeclaration> dataTypes() {
        return SyntaxNodes.only(DataDeclaration.class, types());
    }

    public List<LayoutDeclaration> layouts() {
        return SyntaxNodes.only(LayoutDeclaration.class, types());
    }

    /** All that can stand for a layout: the declared ones, and then the types that name their own. */
    public List<TypeDeclaration> layoutNames() {
        return Stream.<TypeDeclaration>concat(
                        layouts().stream(), dataTypes().stream().filter(LayoutChoices::namesItsOwn))
                .toList();
    }

    public List<LayoutDeclaration> layoutsOf(TypeDeclaration type) {
        return layoutsByType.getOrDefault(type, List.of());
    }

    public List<ConstructorDeclaration> constructors() {
        return names.constructors().values().stream().distinct().toList();
    }

    public List<Signature> functions() {
        return names.functions().values().stream().distinct().toList();
    }

    public Optional<Signature> function(String name) {
        return Optional.ofNullable(names.functions().get(name));
    }
}
