package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.lang.core.Type.Scalar.BOOL;
import static org.pika.lang.core.Type.Scalar.INT;
import static org.pika.tests.frontend.Snippet.source;

import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.junit.jupiter.api.Test;
import org.pika.lang.core.Type;
import org.pika.lang.front.types.TypeComputer;
import org.pika.lang.pika.Application;
import org.pika.lang.pika.Reference;
import org.pika.lang.pika.Variable;

class TypeComputerTest {
    private static final Type LIST = new Type.Data("List");

    @Test
    void aFieldHasItsDeclaredType() {
        assertType(LIST, Variable.class, "f : Sll -> Int;\nf (Cons h «t) := h;");
    }

    @Test
    void aLambdaLearnsFromALaterCall() {
        assertType(arrow(LIST, LIST), Variable.class, "f : List;\nf := let «same := \\v -> v in same Nil;");
    }

    @Test
    void whatNothingConstrainsIsAnInteger() {
        assertType(arrow(INT, BOOL), Variable.class, "f : Int;\nf := let «never := \\v -> true in 0;");
    }

    @Test
    void aPartialApplicationIsAFunction() {
        assertType(arrow(LIST, LIST), Application.class, "f : List -> List;\nf := «Cons 1;");
    }

    @Test
    void arrowsAreFlattened() {
        assertType(new Type.Arrow(List.of(INT, BOOL), INT), Reference.class, "f : Ptr Int -> (Bool -> Int);\nf := «f;");
    }

    @Test
    void aHalfWrittenEquationHasTypes() {
        assertType(LIST, Variable.class, "f : List -> Int;\nf (Cons h «t) := h + (if");
    }

    @Test
    void anUnknownNameHasNoType() {
        Reference unknown = source("f : Int;\nf := «nothing;").marked(Reference.class);
        assertEquals(Optional.empty(), new TypeComputer().typeOf(unknown));
    }

    private static Type arrow(Type parameter, Type result) {
        return new Type.Arrow(List.of(parameter), result);
    }

    private static void assertType(Type expected, Class<? extends EObject> kind, String text) {
        assertEquals(
                Optional.of(expected), new TypeComputer().typeOf(source(text).marked(kind)));
    }
}
