package org.pika.lang.ide.completion;

import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.core.Type;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.Group;
import org.pika.lang.pika.GroupPattern;
import org.pika.lang.pika.Guard;
import org.pika.lang.pika.TypeDeclaration;

/** Questions about types that filter and order proposals, answered by the language's type computer. */
final class CompletionTypes {
    private CompletionTypes() {}

    /** The type of a value, or the result type of a function. */
    static Optional<Type> resultOf(EObject element) {
        return SyntaxNodes.typeOf(element).map(type -> type instanceof Type.Arrow arrow ? arrow.result() : type);
    }

    static boolean laysOut(TypeDeclaration layout, EObject value) {
        return SourceType.of(layout) instanceof SourceType.Data data
                && resultOf(value).equals(Optional.of(new Type.Data(data.show())));
    }

    /** What an argument, a body or a guard has to be. */
    static Optional<Type> expectedAt(EObject hole) {
        EObject parent = hole.eContainer();
        if (parent instanceof Group) {
            return expectedAt(parent);
        }
        if (parent instanceof Application call && call.getFunction() != hole) {
            return parameter(call.getFunction(), call.getArguments().indexOf(hole));
        }
        if (parent instanceof Guard guard) {
            return guard.getCondition() == hole ? Optional.of(Type.Scalar.BOOL) : expectedAt(guard);
        }
        return parent instanceof Equation equation ? resultOf(equation.getFunction()) : Optional.empty();
    }

    /** The signature is asked for a parameter, since an equation that lacks its later patterns has no type. */
    static Optional<Type> ofPattern(EObject hole) {
        EObject parent = hole.eContainer();
        if (parent instanceof GroupPattern) {
            return ofPattern(parent);
        }
        return parent instanceof Equation equation
                ? parameter(equation.getFunction(), equation.getPatterns().indexOf(hole))
                : SyntaxNodes.typeOf(hole);
    }

    private static Optional<Type> parameter(EObject function, int index) {
        return SyntaxNodes.typeOf(function)
                .filter(type -> type instanceof Type.Arrow arrow
                        && index < arrow.parameters().size())
                .map(type -> ((Type.Arrow) type).parameters().get(index));
    }

    /** Whether a name has the type, at once or when it has all its arguments. */
    static boolean canBe(EObject declaration, Optional<Type> expected) {
        return expected.isPresent()
                && (expected.equals(SyntaxNodes.typeOf(declaration)) || expected.equals(resultOf(declaration)));
    }
}
