package org.pika.lang.front.types;

import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.core.Type;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.Model;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeSyntax;
import org.pika.lang.stack.DeepStack;

/** Gives the types of a file's elements, also where the file is broken. A file is typed once for each parse. */
public class TypeComputer {
    public Typing typing(PikaResource file) {
        return file.derive(
                Typing.class,
                () -> DeepStack.call(() -> {
                    Typing typing = new Typing();
                    for (EObject root : file.getContents()) {
                        if (root instanceof Model model) {
                            model.getDeclarations()
                                    .forEach(declaration -> new DeclarationTyper(typing).type(declaration));
                        } else {
                            new DeclarationTyper(typing).type(root);
                        }
                    }
                    return typing;
                }));
    }

    /** The type of an expression, a variable, a pattern, a signature, a constructor or a written type, if it has one. */
    public Optional<Type> typeOf(EObject element) {
        SourceType type;
        if (element instanceof Signature signature) {
            type = SourceType.of(signature.getType());
        } else if (element instanceof ConstructorDeclaration constructor) {
            type = SourceType.of(constructor);
        } else if (element instanceof TypeSyntax syntax) {
            type = SourceType.of(syntax);
        } else {
            type = element.eIsProxy()
                    ? SourceType.Basic.UNKNOWN
                    : typing(PikaResource.of(element)).of(element);
        }
        return type.isErroneous() ? Optional.empty() : Optional.of(CoreForms.AS_WRITTEN.type(type));
    }
}
