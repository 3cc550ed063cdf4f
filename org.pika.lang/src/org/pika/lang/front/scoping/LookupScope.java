package org.pika.lang.front.scoping;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.resource.EObjectDescription;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.impl.AbstractScope;

/** A scope that answers for one name without listing the others, which keeps linking linear. */
final class LookupScope extends AbstractScope {
    private final Function<String, ? extends EObject> lookup;
    private final Supplier<Map<String, ? extends EObject>> all;

    LookupScope(
            IScope parent, Function<String, ? extends EObject> lookup, Supplier<Map<String, ? extends EObject>> all) {
        super(parent, false);
        this.lookup = lookup;
        this.all = all;
    }

    /** The declarations of one kind in a namespace. */
    static IScope over(Map<String, ? extends EObject> namespace, Class<?> kind) {
        return new LookupScope(
                IScope.NULLSCOPE,
                name -> kind.isInstance(namespace.get(name)) ? namespace.get(name) : null,
                () -> namespace);
    }

    @Override
    protected Iterable<IEObjectDescription> getLocalElementsByName(QualifiedName name) {
        EObject found = lookup.apply(name.toString());
        return found == null ? List.of() : List.of(EObjectDescription.create(name, found));
    }

    @Override
    protected Iterable<IEObjectDescription> getAllLocalElements() {
        return all.get().entrySet().stream()
                .filter(entry -> lookup.apply(entry.getKey()) != null)
                .map(entry -> EObjectDescription.create(entry.getKey(), entry.getValue()))
                .toList();
    }
}
