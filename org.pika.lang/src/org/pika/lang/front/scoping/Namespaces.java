package org.pika.lang.front.scoping;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;

/**
 * The top-level names that a file sees: those of its direct imports, and its own. Of two with one name, the first counts.
 *
 * @param types data types and layouts
 */
public record Namespaces(
        Map<String, TypeDeclaration> types,
        Map<String, ConstructorDeclaration> constructors,
        Map<String, Signature> functions) {

    public static Namespaces of(PikaResource resource) {
        PikaResource file = resource.host();
        return file.derive(
                Namespaces.class,
                () -> new Namespaces(
                        collect(file, TypeDeclaration.class, TypeDeclaration::getName),
                        collect(file, ConstructorDeclaration.class, ConstructorDeclaration::getName),
                        collect(file, Signature.class, Signature::getName)));
    }

    /** The files whose declarations a file sees, itself last. */
    public static Set<PikaResource> visibleFiles(PikaResource file) {
        Set<PikaResource> files = new LinkedHashSet<>();
        file.imports().forEach(direct -> direct.file().ifPresent(files::add));
        files.add(file);
        return files;
    }

    public List<LayoutDeclaration> layouts() {
        return types.values().stream()
                .filter(LayoutDeclaration.class::isInstance)
                .map(LayoutDeclaration.class::cast)
                .toList();
    }

    private static <T extends EObject> Map<String, T> collect(
            PikaResource file, Class<T> kind, Function<T, String> name) {
        Map<String, T> named = new LinkedHashMap<>();
        for (PikaResource visible : visibleFiles(file)) {
            visible.index().all(kind).forEach(declaration -> named.putIfAbsent(name.apply(declaration), declaration));
        }
        named.remove(null);
        return named;
    }
}
