package org.pika.lang.front.scoping;

import com.google.common.collect.Maps;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.Value;
import org.pika.lang.pika.Variable;

/** Variables from the inside out, and then the file's {@link Namespaces}. No index is needed: imports name their files. */
public class LexicalScopeProvider implements IScopeProvider {
    @Override
    public IScope getScope(EObject context, EReference reference) {
        PikaResource file = PikaResource.of(context);
        Namespaces names = Namespaces.of(file);
        Class<?> kind = reference.getEReferenceType().getInstanceClass();
        if (kind == Value.class) {
            return locals(file, context, LookupScope.over(names.functions(), kind));
        }
        if (kind == Variable.class) {
            return locals(file, context, IScope.NULLSCOPE);
        }
        if (context instanceof Equation && kind == Signature.class) {
            // An equation defines a function of the file's own, which would hide the library's.
            return LookupScope.over(
                    Maps.filterValues(
                            names.functions(),
                            function -> function.eResource() == file
                                    || !PikaResource.of(function).isBundled()),
                    kind);
        }
        if (kind == Signature.class) {
            return LookupScope.over(names.functions(), kind);
        }
        return LookupScope.over(kind == ConstructorDeclaration.class ? names.constructors() : names.types(), kind);
    }

    private static IScope locals(PikaResource file, EObject context, IScope outer) {
        LocalVariables locals = LocalVariables.of(file);
        return new LookupScope(outer, name -> locals.find(context, name), () -> locals.all(context));
    }
}
