package org.pika.lang.front.scoping;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Builtin;
import org.pika.lang.front.resource.ImportedFile;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;

/**
 * The top-level names that a file sees, as it must write them. Each of these hides those after it: its own and those of
 * the files that it imports plainly, where the first of two counts; those of the library and of qualified imports; and
 * the built-in ones.
 *
 * @param types data types, layouts, and other names for them
 * @param contested what each name could mean that two modules give. It is in no other map.
 */
public record Namespaces(
        Map<String, TypeDeclaration> types,
        Map<String, ConstructorDeclaration> constructors,
        Map<String, Signature> functions,
        Map<String, List<EObject>> contested) {

    public static Namespaces of(PikaResource resource) {
        PikaResource file = resource.host();
        return file.derive(Namespaces.class, () -> {
            Map<String, List<EObject>> contested = new HashMap<>();
            Map<String, TypeDeclaration> types =
                    collect(file, TypeDeclaration.class, TypeDeclaration::getName, contested);
            for (Builtin builtin : Builtin.values()) {
                types.putIfAbsent(builtin.declaration().getName(), builtin.declaration());
            }
            return new Namespaces(
                    types,
                    collect(file, ConstructorDeclaration.class, ConstructorDeclaration::getName, contested),
                    collect(file, Signature.class, Signature::getName, contested),
                    contested);
        });
    }

    /** The user's files whose declarations a file sees, itself last. */
    public static Set<PikaResource> visibleFiles(PikaResource file) {
        return filesOf(file, true);
    }

    /** Those of them whose names it sees unqualified, so that no two may declare the same. */
    public static Set<PikaResource> mergedFiles(PikaResource file) {
        return filesOf(file, false);
    }

    /** Whether a declaration is one that the library keeps to itself. */
    public static boolean isPrivate(EObject declaration) {
        return PikaResource.of(declaration)
                .module()
                .filter(module -> module.isPrivate(Places.of(declaration).line())
                        && !(declaration instanceof TypeDeclaration type && module.exposes(type.getName())))
                .isPresent();
    }

    public List<LayoutDeclaration> layouts() {
        return types.values().stream()
                .filter(LayoutDeclaration.class::isInstance)
                .map(LayoutDeclaration.class::cast)
                .distinct()
                .toList();
    }

    private static Set<PikaResource> filesOf(PikaResource file, boolean withQualified) {
        Set<PikaResource> files = new LinkedHashSet<>();
        for (ImportedFile direct : file.imports()) {
            if (withQualified || direct.qualifier().isEmpty()) {
                direct.file().filter(imported -> !imported.isBundled()).ifPresent(files::add);
            }
        }
        files.add(file);
        return files;
    }

    private static <T extends EObject> Map<String, T> collect(
            PikaResource file, Class<T> kind, Function<T, String> name, Map<String, List<EObject>> contested) {
        Map<String, T> named = new LinkedHashMap<>();
        for (PikaResource merged : mergedFiles(file)) {
            merged.index().all(kind).forEach(declaration -> named.putIfAbsent(name.apply(declaration), declaration));
        }
        named.remove(null);
        offers(file, kind, name).forEach((written, meanings) -> {
            if (meanings.size() == 1) {
                named.putIfAbsent(written, meanings.iterator().next());
            } else if (!named.containsKey(written)) {
                contested.computeIfAbsent(written, key -> new ArrayList<>()).addAll(meanings);
            }
        });
        return named;
    }

    /** What the library and the qualified imports give. A type with the name of its qualifier needs none. */
    private static <T extends EObject> Map<String, Set<T>> offers(
            PikaResource file, Class<T> kind, Function<T, String> name) {
        Map<String, Set<T>> offers = new LinkedHashMap<>();
        for (ImportedFile direct : file.imports()) {
            Optional<String> qualifier = direct.qualifier();
            List<T> declarations = direct.file()
                    .filter(imported -> imported.isBundled() || qualifier.isPresent())
                    .map(imported -> imported.index().all(kind))
                    .orElse(List.of());
            for (T declaration : declarations) {
                String own = name.apply(declaration);
                if (own != null && (file.module().isPresent() || !isPrivate(declaration))) {
                    offer(offers, qualifier.isEmpty() ? own : qualifier.get() + "." + own, declaration);
                    if (declaration instanceof TypeDeclaration && qualifier.equals(Optional.of(own))) {
                        offer(offers, own, declaration);
                    }
                }
            }
        }
        return offers;
    }

    private static <T> void offer(Map<String, Set<T>> offers, String name, T declaration) {
        offers.computeIfAbsent(name, key -> new LinkedHashSet<>()).add(declaration);
    }
}
