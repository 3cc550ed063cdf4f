package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.source;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.junit.jupiter.api.Test;
import org.pika.lang.front.resource.Places;
import org.pika.lang.front.scoping.LexicalScopeProvider;
import org.pika.lang.pika.Cell;
import org.pika.lang.pika.FieldLayout;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.pika.Reference;

class ScopeProviderTest {
    @Test
    void innerVariablesComeFirst() {
        assertValues("f : List -> Int;\nf (Cons h _) := (\\g -> case h of { n := «n }) 1;", "n", "g", "h", "f");
    }

    @Test
    void aLetSeesOnlyThoseBeforeIt() {
        assertValues("f : Int;\nf := let a := 1 in let b := «a in let c := 3 in c;", "a", "f");
    }

    @Test
    void anArmDoesNotSeeItsNeighbour() {
        assertValues("f : Int;\nf := case Nil of { Cons h t := h; Nil := «f };", "f");
    }

    @Test
    void aVariableHidesAFunction() {
        assertValues("f : Int -> Int;\nf f := «f;", "f");
    }

    @Test
    void theLatestBindingWins() {
        Reference use = source("f : Int -> Int;\nf n :=\nlet n := n in\nlet n := «n in\nn;")
                .marked(Reference.class);
        assertEquals(Places.of(use).line() - 1, Places.of(use.getValue()).line());
    }

    @Test
    void aCellSeesParametersAndFields() {
        Cell cell =
                source("L : List >-> layout[x, up];\nL (Cons h t) := «x :-> h;").marked(Cell.class);
        assertEquals(List.of("x", "up", "h", "t"), names(cell, Literals.CELL__CONTENT));
    }

    @Test
    void aFieldsLayoutIsNoDataType() {
        FieldLayout part =
                source("L : List >-> layout[x];\nL (Cons h t) := «L t;").marked(FieldLayout.class);
        assertEquals(List.of("Sll", "L"), names(part, Literals.FIELD_LAYOUT__LAYOUT));
    }

    private static void assertValues(String text, String... expected) {
        assertEquals(List.of(expected), names(source(text).marked(Reference.class), Literals.REFERENCE__VALUE));
    }

    private static List<String> names(EObject context, EReference reference) {
        List<String> names = new ArrayList<>();
        new LexicalScopeProvider()
                .getScope(context, reference)
                .getAllElements()
                .forEach(each -> names.add(each.getName().toString()));
        return names;
    }
}
