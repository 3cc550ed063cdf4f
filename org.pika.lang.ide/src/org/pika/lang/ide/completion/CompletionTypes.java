package org.pika.lang.ide.completion;

import com.google.common.collect.Iterables;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.pika.lang.front.resource.Syntax;
import org.pika.lang.front.types.Generics;
import org.pika.lang.front.types.SourceType;
import org.pika.lang.ide.model.SyntaxNodes;
import org.pika.lang.pika.ConstructorDeclaration;
import org.pika.lang.pika.ConstructorPattern;
import org.pika.lang.pika.GroupPattern;
import org.pika.lang.pika.Signature;
import org.pika.lang.pika.TypeDeclaration;
import org.pika.lang.pika.TypeSyntax;

/** Questions about types that filter and order proposals. None of them fills a hole. */
final class CompletionTypes {
    /** How well a name suits a place, from the best. */
    enum Fit {
        /** It has the type, at once or when it has its arguments. */
        BY_TYPE,
        /** It can give any type. */
        BY_VARIABLE,
        NONE
    }

    private CompletionTypes() {}

    /** The type of a variable, or that of a function or a constructor with new unknowns for its variables. */
    static SourceType of(EObject value) {
        if (value instanceof Signature function) {
            return Generics.at(function, Generics.holes(function), SourceType.of(function.getType()));
        }
        if (value instanceof ConstructorDeclaration constructor) {
            EObject type = constructor.eContainer();
            return Generics.at(type, Generics.holes(type), SourceType.of(constructor));
        }
        return SyntaxNodes.typeOf(value);
    }

    /** The type of a value, or the result type of a function. */
    static SourceType resultOf(EObject value) {
        return Iterables.getLast(of(value).positions());
    }

    static boolean isKnown(SourceType type) {
        return !(type.known() instanceof SourceType.Hole) && type.known() != SourceType.Basic.UNKNOWN;
    }

    static boolean laysOut(TypeDeclaration layout, EObject value) {
        SourceType laidOut = Generics.at(layout, Generics.holes(layout), SourceType.of(layout));
        return isKnown(laidOut) && isKnown(resultOf(value)) && mayAgree(laidOut, resultOf(value));
    }

    /** The constructor is asked for a field, since a pattern that lacks its later fields gives none a type. */
    static SourceType ofPattern(EObject hole) {
        EObject parent = hole.eContainer();
        if (parent instanceof GroupPattern) {
            return ofPattern(parent);
        }
        if (parent instanceof ConstructorPattern pattern
                && Syntax.isResolved(pattern.getConstructor())
                && ofPattern(parent) instanceof SourceType.Data type
                && type.declaration() == pattern.getConstructor().eContainer()) {
            TypeSyntax field = Iterables.get(
                    pattern.getConstructor().getFields(), pattern.getFields().indexOf(hole), null);
            return Generics.at(type.declaration(), type.arguments(), SourceType.of(field));
        }
        return SyntaxNodes.typeOf(hole);
    }

    static Fit fit(EObject value, SourceType expected) {
        if (!isKnown(expected)) {
            return Fit.NONE;
        }
        SourceType rest = of(value).known();
        while (isKnown(rest)) {
            if (mayAgree(rest, expected)) {
                return Fit.BY_TYPE;
            }
            if (!(rest instanceof SourceType.Arrow arrow)) {
                return Fit.NONE;
            }
            rest = arrow.result().known();
        }
        return Fit.BY_VARIABLE;
    }

    static boolean mayAgree(SourceType one, SourceType other) {
        if (!isKnown(one) || !isKnown(other)) {
            return true;
        }
        if (one.known() instanceof SourceType.Arrow left && other.known() instanceof SourceType.Arrow right) {
            return mayAgree(left.parameter(), right.parameter()) && mayAgree(left.result(), right.result());
        }
        if (one.known() instanceof SourceType.Applied left && other.known() instanceof SourceType.Applied right) {
            return left.isLike(right)
                    && IntStream.range(0, left.arguments().size())
                            .allMatch(index -> mayAgree(
                                    left.arguments().get(index),
                                    right.arguments().get(index)));
        }
        return one.known().equals(other.known());
    }
}
