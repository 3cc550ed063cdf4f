package org.pika.lang.front.scoping;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.pika.ConstructorDeclaration;

/** The {@code Cons} and {@code Nil} that list brackets stand for. */
public record ListConstructors(ConstructorDeclaration cons, ConstructorDeclaration nil) {
    public static final String CONS = "Cons";
    public static final String NIL = "Nil";

    /** Those in scope, if they are of one type, and have two fields and none. */
    public static Optional<ListConstructors> at(EObject brackets) {
        Map<String, ConstructorDeclaration> visible =
                Namespaces.of(PikaResource.of(brackets)).constructors();
        ConstructorDeclaration cons = find(visible, CONS);
        ConstructorDeclaration nil = find(visible, NIL);
        boolean fit = cons != null
                && nil != null
                && cons.eContainer() == nil.eContainer()
                && cons.getFields().size() == 2
                && nil.getFields().isEmpty();
        return fit ? Optional.of(new ListConstructors(cons, nil)) : Optional.empty();
    }

    /** Failing the plain name, the only constructor that has it after a qualifier. */
    private static ConstructorDeclaration find(Map<String, ConstructorDeclaration> visible, String name) {
        if (visible.containsKey(name)) {
            return visible.get(name);
        }
        List<ConstructorDeclaration> qualified = visible.values().stream()
                .filter(each -> name.equals(each.getName()))
                .distinct()
                .toList();
        return qualified.size() == 1 ? qualified.get(0) : null;
    }
}
