package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.source;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.lang.errors.Diagnostic;

/** Names that stand for nothing, or for two things. */
class NameCheckTest {
    @Test
    void misspeltFunction() {
        source("size : List -> Int;\nsize xs := «szie xs;")
                .reports("unknown-name")
                .saying("`size`")
                .isCuredByItsFix();
    }

    @Test
    void misspeltConstructor() {
        source("f : List -> Int;\nf Nil := 0;\nf («Con h t) := h;")
                .reports("unknown-name")
                .isCuredByItsFix();
    }

    @Test
    void constructorInLowerCase() {
        source("f : List;\nf := «nil;").reports("unknown-name").isCuredByItsFix();
    }

    @Test
    void typeForConstructor() {
        source("f : List;\nf := «List;").reports("unknown-name").saying("`Nil` or `Cons`");
    }

    @Test
    void unknownTypeIsReportedOnce() {
        source("f : «Tree -> Tree;\nf t := t;").reports("unknown-name");
    }

    @Test
    void wildcardAsValue() {
        source("f : Int -> Int;\nf _ := «_;").reports("unknown-name").saying("binds nothing");
    }

    @Test
    void letIsNotRecursive() {
        source("f : Int -> Int;\nf n := let g := \\m -> «g m in g n;")
                .reports("unknown-name")
                .saying("with parameters is recursive");
    }

    @Test
    void undeclaredLayoutIsReportedOnce() {
        source("«Mine Nil := emp;\nMine (Cons h t) := x :-> h, (x+1) :-> t, Mine t;")
                .reports("unknown-name")
                .saying("declare it");
    }

    @Test
    void signatureIsInferredForTheFix() {
        source("«f (Cons h t) b := if b then t else Nil;\nf Nil b := f Nil b;")
                .reports("missing-signature")
                .saying("f : List -> Bool -> List;")
                .isCuredByItsFix();
    }

    @Test
    void misspeltEquation() {
        source("size : List -> Int;\nsize Nil := 0;\n«sise _ := 1;")
                .reports("missing-signature")
                .isCuredByItsFix();
    }

    @Test
    void twoSignatures() {
        source("f : Int;\nf := 1;\n«f : Bool;").reports("duplicate-name");
    }

    @Test
    void typeAndLayoutShareNames() {
        source("data «Sll := One;").reports("duplicate-name");
    }

    @Test
    void repeatedTypeIsOneMistake() {
        source("data «List := Nil | Cons Int List;").reports("duplicate-name");
    }

    @Test
    void constructorOfTwoTypes() {
        source("data Other := «Nil;").reports("duplicate-name");
    }

    @Test
    void constructorMayShareItsTypesName() {
        source("data Pair := Pair Int Int;").isClean();
    }

    @Test
    void variableTwice() {
        source("f : Int -> List -> Int;\nf n (Cons «n _) := n;\nf n Nil := n;").reports("duplicate-variable");
    }

    @Test
    void wildcardTwice() {
        source("f : Int -> Int -> Int;\nf := \\_ _ -> 0;").isClean();
    }

    @Test
    void fieldNamedLikeTheRoot() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons «x t) := x :-> x, (x+1) :-> t, L t;")
                .reports("duplicate-variable");
    }

    @Test
    void aNewNameHasNoQualifier() {
        assertEquals(
                List.of("renamed-export", "qualified-declaration"),
                source("%generate M.f\nM.f : Int;\nM.f := 1;").open().diagnostics().stream()
                        .map(Diagnostic::code)
                        .toList());
        source("data A := «B.C;").reports("qualified-declaration");
        source("f : Int -> Int;\nf «A.x := 1;").reports("qualified-declaration");
    }
}
