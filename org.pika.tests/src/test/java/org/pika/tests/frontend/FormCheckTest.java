package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.source;

import org.junit.jupiter.api.Test;

/** Written types and layouts fit where they stand, and fit the signature. */
class FormCheckTest {
    @Test
    void functionInData() {
        source("data Box := Box «(Int -> Int);").reports("function-in-data");
    }

    @Test
    void layoutAsField() {
        source("data Box := Box Sll;").isClean();
    }

    @Test
    void layoutOfALayout() {
        source("L : «Sll >-> layout[x];").reports("not-a-type");
    }

    @Test
    void typeInAnExport() {
        source("f : List -> Int;\nf _ := 0;\n%generate f [«List] Int")
                .reports("not-a-layout")
                .isCuredByItsFix();
    }

    @Test
    void pointerToData() {
        source("f : «Ptr (Int -> Int) -> Int;\nf _ := 0;").reports("invalid-pointer");
    }

    @Test
    void misspeltMode() {
        source("f : List -> Int;\nf _ := 0;\n%generate f [Sll[«mutabel]] Int")
                .reports("invalid-mode")
                .isCuredByItsFix();
    }

    @Test
    void modeOnAType() {
        source("f : «List[mutable] -> Int;\nf _ := 0;").reports("invalid-mode");
    }

    @Test
    void tooFewLayouts() {
        source("f : List -> Int;\nf _ := 0;\n%generate f «[] Int").reports("instance-arity");
    }

    @Test
    void layoutOfAnotherType() {
        source("f : Int -> Int;\nf n := instantiate [«Sll] Int f n;")
                .reports("instance-mismatch")
                .saying("parameter 1 of `f` is `Int`");
    }

    @Test
    void resultOfAnotherType() {
        source("f : Int -> Int;\nf n := n;\n%generate f [Int] «Bool")
                .reports("instance-mismatch")
                .saying("the result");
    }

    @Test
    void pointerStandsForItsScalar() {
        source("f : Ptr Int -> Int;\nf n := instantiate [Int] (Ptr Int) f (addr n);")
                .isClean();
    }

    @Test
    void layoutFixedBySignature() {
        source(
                        "L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> t, (x+1) :-> h, L t;\nf : Sll -> Int;\nf _ := 0;\n%generate f [«L] Int")
                .reports("fixed-by-signature")
                .isCuredByItsFix();
    }

    @Test
    void signatureLeavesTheModeOpen() {
        source("f : Sll -> Int;\nf _ := 0;\n%generate f [Sll[mutable]] Int").isClean();
    }

    @Test
    void aPointerToDataIsTheData() {
        String total =
                "total : %s -> Int;\ntotal Nil := 0;\ntotal (Cons n rest) := n + total (addr rest);\n%%generate total [%s] Int";
        assertEquals(
                source(total.formatted("List", "Sll[mutable]"))
                        .program()
                        .exports()
                        .get(0)
                        .parameters(),
                source(total.formatted("Ptr List", "Ptr Sll[mutable]"))
                        .program()
                        .exports()
                        .get(0)
                        .parameters());
    }
}
