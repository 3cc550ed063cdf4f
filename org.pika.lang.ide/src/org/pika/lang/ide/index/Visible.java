package org.pika.lang.ide.index;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.LayoutDeclaration;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.resource.PikaResource;
import org.pika.lang.scoping.LexicalScopeProvider;
import org.pika.lang.scoping.Namespaces;

/** The declarations that a file sees, as lists by kind. */
public final class Visible {
    private final List<TypeDeclaration> types;
    private final List<ConstructorDeclaration> constructors;
    private final List<Signature> functions;

    public Visible(EObject element) {
        Namespaces names = Namespaces.of(PikaResource.of(element));
        types = List.copyOf(names.types().values());
        constructors = List.copyOf(names.constructors().values());
        functions = List.copyOf(names.functions().values());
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

    /** Data types and layouts, which share a namespace. */
    public List<TypeDeclaration> types() {
        return types;
    }

    public List<DataDeclaration> dataTypes() {
        return Nodes.only(DataDeclaration.class, types);
    }

    public List<LayoutDeclaration> layouts() {
        return Nodes.only(LayoutDeclaration.class, types);
    }

    public List<LayoutDeclaration> layoutsOf(TypeDeclaration type) {
        return layouts().stream().filter(layout -> layout.getType() == type).toList();
    }

    public List<ConstructorDeclaration> constructors() {
        return constructors;
    }

    public List<Signature> functions() {
        return functions;
    }

    public Optional<Signature> function(String name) {
        return functions.stream().filter(each -> name.equals(each.getName())).findFirst();
    }
}
