package org.pika.lang.front.validation;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.Check;
import org.pika.lang.errors.NameProblem;
import org.pika.lang.errors.Problem;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.Damage;
import org.pika.lang.front.scoping.Namespaces;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;

/** A file sees each top-level name once. A layout's name is unique among all imports, seen or not, because C sees it. */
final class DuplicateCheck extends ComposedCheck {
    @Check
    void namesAreUnique(Model model) {
        PikaResource file = file();
        Namespaces names = Namespaces.of(file);
        for (PikaResource visible : Namespaces.mergedFiles(file)) {
            for (Signature function : visible.index().all(Signature.class)) {
                compare(file, function.getName(), names.functions(), function);
            }
            for (TypeDeclaration type : visible.index().all(TypeDeclaration.class)) {
                if (compare(file, type.getName(), names.types(), type) && type instanceof DataDeclaration data) {
                    for (ConstructorDeclaration constructor : data.getConstructors()) {
                        compare(file, constructor.getName(), names.constructors(), constructor);
                    }
                }
            }
        }
        hiddenLayouts(file);
    }

    /** Whether the declaration is the first of its name. */
    private boolean compare(
            PikaResource file, String name, Map<String, ? extends EObject> namespace, EObject declaration) {
        EObject first = namespace.get(name);
        PikaResource home = PikaResource.of(declaration);
        if (first == declaration) {
            return true;
        }
        if (Damage.isBroken(declaration) || Damage.isBroken(first)) {
            return false;
        }
        if (home == file) {
            report(new NameProblem.DuplicateName(Places.ofName(declaration), name, Places.ofName(first)));
        } else if (!sees(home, first) && !sees(PikaResource.of(first), declaration)) {
            ImportClashes.betweenImports(file, "`" + name + "`", Places.ofName(first), Places.ofName(declaration))
                    .ifPresent(this::report);
        }
        return false;
    }

    private void hiddenLayouts(PikaResource file) {
        Map<String, LayoutDeclaration> layouts = new HashMap<>();
        for (LayoutDeclaration layout : file.closure().all(LayoutDeclaration.class)) {
            LayoutDeclaration first = layouts.putIfAbsent(layout.getName(), layout);
            if (first != null
                    && !Damage.isBroken(first)
                    && !Damage.isBroken(layout)
                    && !(sees(file, first) && sees(file, layout))) {
                Problem duplicate =
                        new NameProblem.DuplicateName(Places.ofName(layout), layout.getName(), Places.ofName(first));
                ImportClashes.place(file, "the layout `" + layout.getName() + "`", Places.ofName(first), duplicate)
                        .ifPresent(this::report);
            }
        }
    }

    private static boolean sees(PikaResource file, EObject declaration) {
        return Namespaces.mergedFiles(file).contains(PikaResource.of(declaration));
    }
}
