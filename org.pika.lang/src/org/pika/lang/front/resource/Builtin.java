package org.pika.lang.front.resource;

import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.pika.lang.pika.BuiltinType;
import org.pika.lang.pika.PikaFactory;
import org.pika.lang.pika.TypeParameter;

/**
 * The names of types and layouts that every file sees, unless it sees a declaration of that name. Their declarations
 * have no text, so they have neither a {@link PikaResource} nor {@link Places}.
 */
public enum Builtin {
    FLOAT("Float"),
    ARRAY("Array", "a"),
    STRING("String"),
    I8("I8"),
    I16("I16"),
    I32("I32"),
    U8("U8"),
    U16("U16"),
    U32("U32");

    private final BuiltinType declaration = PikaFactory.eINSTANCE.createBuiltinType();

    Builtin(String name, String... parameters) {
        declaration.setName(name);
        for (String each : parameters) {
            TypeParameter parameter = PikaFactory.eINSTANCE.createTypeParameter();
            parameter.setName(each);
            declaration.getTypeParameters().add(parameter);
        }
        // To EMF's validator, a reference to what is in no resource dangles.
        new ResourceImpl(URI.createURI("pika:/" + name)).getContents().add(declaration);
    }

    /** Which of them a name was linked to, if any. */
    public static Optional<Builtin> of(EObject target) {
        return Stream.of(values()).filter(each -> each.declaration == target).findFirst();
    }

    public BuiltinType declaration() {
        return declaration;
    }
}
