package org.pika.lang.front.scoping;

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
        ConstructorDeclaration cons = visible.get(CONS);
        ConstructorDeclaration nil = visible.get(NIL);
        boolean fit = cons != null
                && nil != null
                && cons.eContainer() == nil.eContainer()
                && cons.getFields().size() == 2
                && nil.getFields().isEmpty();
        return fit ? Optional.of(new ListConstructors(cons, nil)) : Optional.empty();
    }
}
