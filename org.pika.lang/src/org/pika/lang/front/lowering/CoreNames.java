package org.pika.lang.front.lowering;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.boundary.ExportedFunction;
import org.pika.lang.front.boundary.ForeignUse;
import org.pika.lang.front.boundary.ShownTypes;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.front.types.CoreForms;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.source.LibraryModule;

/**
 * Names that are unique in a file and all its imports. Layouts and functions supplied in C keep theirs, because C knows
 * them, and so do the implicit layouts that a header shows. After those, what the file sees comes before what it does not.
 */
final class CoreNames {
    private final Map<EObject, String> names = new IdentityHashMap<>();
    private final Map<EObject, String> implicitLayouts = new IdentityHashMap<>();
    private final Set<PikaResource> visible;
    private final Set<String> functions = new HashSet<>();

    CoreNames(PikaResource root) {
        visible = Namespaces.visibleFiles(root);
        List<String> layouts = root.closure().all(LayoutDeclaration.class).stream()
                .map(LayoutDeclaration::getName)
                .toList();
        List<DataDeclaration> types = root.closure().all(DataDeclaration.class);
        assign(names, types, DataDeclaration::getName, layouts);
        List<Signature> defined = root.closure().all(Signature.class).stream()
                .filter(signature -> !ForeignUse.isForeign(signature))
                .toList();
        Set<String> inC =
                new HashSet<>(ForeignUse.settled(root, CoreForms.AS_WRITTEN).keySet());
        assign(names, defined, CoreNames::stem, inC);
        functions.addAll(inC);
        defined.forEach(function -> functions.add(of(function)));

        inC.addAll(layouts);
        for (PikaResource file : root.closure().files()) {
            ExportedFunction.of(file, CoreForms.AS_WRITTEN).forEach(export -> inC.add(export.cName()));
        }
        ShownTypes.of(root).forEach(type -> implicitLayouts.put(type, type.getName()));
        inC.addAll(implicitLayouts.values());
        assign(
                implicitLayouts,
                types.stream()
                        .filter(type -> !implicitLayouts.containsKey(type))
                        .toList(),
                DataDeclaration::getName,
                inC);
    }

    /** The name of a declared layout, or of a data type's implicit one. */
    String ofLayout(TypeDeclaration layout) {
        return implicitLayouts.getOrDefault(layout, layout.getName());
    }

    /** Those of all functions, which no instance may take. */
    Set<String> ofFunctions() {
        return functions;
    }

    String of(DataDeclaration type) {
        return names.get(type);
    }

    String of(Signature function) {
        return names.getOrDefault(function, function.getName());
    }

    /** Modules share many names, so in generated files {@code map} of {@code std/list} is {@code list_map}. */
    private static String stem(Signature function) {
        return LibraryModule.at(PikaResource.of(function).file())
                        .map(module -> module.name().toLowerCase(Locale.ROOT) + "_")
                        .orElse("")
                + function.getName();
    }

    private <T extends EObject> void assign(
            Map<EObject, String> chosen, List<T> declarations, Function<T, String> written, Collection<String> fixed) {
        Set<String> taken = new HashSet<>(fixed);
        List<T> clashing = new ArrayList<>();
        for (boolean seen : List.of(true, false)) {
            for (T declaration : declarations) {
                if (visible.contains(PikaResource.of(declaration)) == seen) {
                    chosen.put(declaration, written.apply(declaration));
                    if (!taken.add(written.apply(declaration))) {
                        clashing.add(declaration);
                    }
                }
            }
        }
        for (T declaration : clashing) {
            int number = 2;
            while (!taken.add(written.apply(declaration) + "_" + number)) {
                number++;
            }
            chosen.put(declaration, written.apply(declaration) + "_" + number);
        }
    }
}
