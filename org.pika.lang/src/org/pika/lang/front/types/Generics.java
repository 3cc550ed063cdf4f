package org.pika.lang.front.types;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.pika.BuiltinType;
import org.pika.lang.pika.DataDeclaration;
import org.pika.lang.pika.Declaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.LayoutEquation;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeAlias;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeParameter;
import org.pika.lang.pika.TypeVariable;

/** The type variables of declarations, and the types that they stand for in one use. */
public final class Generics {
    /** Those of each signature and layout of a file, which do not list them. */
    private record Collected(Map<EObject, List<String>> parameters) {}

    private Generics() {}

    /** The variables of a type, a layout or a signature. Where they are not listed, they count as they first appear. */
    public static List<String> parameters(EObject declaration) {
        if (declaration instanceof DataDeclaration data) {
            return names(data.getTypeParameters());
        } else if (declaration instanceof TypeAlias alias) {
            return names(alias.getTypeParameters());
        } else if (declaration instanceof BuiltinType builtin) {
            return names(builtin.getTypeParameters());
        } else if (!Syntax.isResolved(declaration)) {
            return List.of();
        }
        PikaResource file = PikaResource.of(declaration);
        return file.derive(Collected.class, () -> new Collected(new HashMap<>()))
                .parameters()
                .computeIfAbsent(declaration, key -> EcoreUtil2.getAllContentsOfType(key, TypeVariable.class).stream()
                        .map(TypeVariable::getName)
                        .distinct()
                        .toList());
    }

    public static boolean isGeneric(EObject declaration) {
        return !parameters(declaration).isEmpty();
    }

    /** The declaration whose variables an element may name. An equation has those of its signature or its layout. */
    public static Optional<EObject> binder(EObject element) {
        Declaration within = EcoreUtil2.getContainerOfType(element, Declaration.class);
        EObject binder = within instanceof Equation equation
                ? equation.getFunction()
                : within instanceof LayoutEquation laid ? laid.getLayout() : within;
        return Optional.ofNullable(binder).filter(each -> each instanceof Signature || each instanceof TypeDeclaration);
    }

    public static boolean isBound(TypeVariable variable) {
        return binder(variable)
                .filter(binder -> parameters(binder).contains(variable.getName()))
                .isPresent();
    }

    /** The types for the variables of a function that give it this type, if any do. */
    public static Optional<List<SourceType>> argumentsFor(Signature function, SourceType wanted) {
        List<SourceType> holes = holes(function);
        return Unifier.unify(at(function, holes, SourceType.of(function.getType())), wanted)
                ? Optional.of(holes)
                : Optional.empty();
    }

    /** A type over the variables of a declaration, with these arguments for them. */
    public static SourceType at(EObject declaration, List<SourceType> arguments, SourceType type) {
        return arguments.isEmpty() ? type : type.substituted(zip(parameters(declaration), arguments));
    }

    /** A new unknown for each variable. */
    public static List<SourceType> holes(EObject declaration) {
        return parameters(declaration).stream()
                .<SourceType>map(name -> new SourceType.Hole())
                .toList();
    }

    /** Makes two types equal by filling holes, if that can be done. */
    public static boolean agree(SourceType left, SourceType right) {
        return Unifier.unify(left, right);
    }

    public static <T> Map<String, T> zip(List<String> parameters, List<T> arguments) {
        Map<String, T> given = new LinkedHashMap<>();
        for (int i = 0; i < parameters.size(); i++) {
            given.putIfAbsent(parameters.get(i), arguments.get(i));
        }
        return given;
    }

    private static List<String> names(List<TypeParameter> parameters) {
        return parameters.isEmpty()
                ? List.of()
                : parameters.stream().map(TypeParameter::getName).toList();
    }
}
