package org.pika.tests.frontend;

import static org.pika.tests.frontend.Snippet.source;

import org.junit.jupiter.api.Test;

/** Missing cases, and what is never reached. */
class CoverageCheckTest {
    @Test
    void missingConstructor() {
        source("«f : List -> Int;\nf (Cons h t) := h; -- note")
                .reports("missing-case")
                .saying("`f Nil`")
                .isCuredByItsFix();
    }

    @Test
    void missingNestedCase() {
        source("«f : List -> Int;\nf Nil := 0;\nf (Cons _ Nil) := 1;")
                .reports("missing-case")
                .saying("`f (Cons _ (Cons _ _))`")
                .isCuredByItsFix();
    }

    @Test
    void missingPair() {
        source("«f : Bool -> List -> Int;\nf true _ := 0;\nf _ Nil := 1;")
                .reports("missing-case")
                .saying("`f false (Cons _ _)`")
                .isCuredByItsFix();
    }

    @Test
    void literalsNeverSuffice() {
        source("«f : Int -> Int;\nf 0 := 0;\nf (-1) := 1;")
                .reports("missing-case")
                .isCuredByItsFix();
    }

    @Test
    void missingArm() {
        source("f : List -> Int;\nf xs := «case xs of { Nil := 0; };")
                .reports("missing-case")
                .saying("`Cons _ _`")
                .isCuredByItsFix();
    }

    @Test
    void guardsWithAGap() {
        source("«f : Int -> Int;\nf n | n < 0 := 0; | n > 0 := 1;")
                .reports("missing-case")
                .saying("when no guard holds")
                .isCuredByItsFix();
    }

    @Test
    void remainderCanBeNegative() {
        source("«f : Int -> Int;\nf n | n % 2 == 0 := 0; | n % 2 == 1 := 1;").reports("missing-case");
    }

    @Test
    void conditionAndItsNegation() {
        source("f : Int -> Int;\nf n | f (n - 1) > n && n > 0 := 0; | not (f (n-1) > n && (n > 0)) := 1;")
                .isClean();
    }

    @Test
    void threeWayComparison() {
        source("f : Int -> Int -> Int;\nf a b | a < b := 0; | b == a := 1; | b < a := 2;")
                .isClean();
    }

    @Test
    void adjacentRanges() {
        source("f : Int -> Int;\nf n | n <= -1 := 0; | n >= 0 := 1;").isClean();
    }

    @Test
    void guardsAcrossEquations() {
        source("f : Int -> Int -> Int;\nf a b | a < b := 0;\nf b a | b >= a := 1;")
                .isClean();
    }

    @Test
    void sameNamesAtOtherPlaces() {
        source("«f : Int -> Int -> Int;\nf a b | a < b := 0;\nf b a | a >= b := 1;")
                .reports("missing-case");
    }

    @Test
    void literalAndGuards() {
        source("f : Int -> Int;\nf 0 := 0;\nf n | n < 0 := 1; | n > 0 := 2;").isClean();
    }

    @Test
    void parenthesesInANegativeLiteral() {
        source("f : Int -> Int;\nf n | n > -(1) := 0; | n < 0 := 1;").isClean();
    }

    @Test
    void booleanPatternAndGuard() {
        source("f : Bool -> Int;\nf true := 0;\nf b | not b := 1;").isClean();
    }

    @Test
    void equationAfterACatchAll() {
        source("f : List -> Int;\nf _ := 0;\n«f Nil := 1;").reports("unreachable");
    }

    @Test
    void equationAfterAllConstructors() {
        source("f : List -> Int;\nf Nil := 0;\nf (Cons _ _) := 1;\n«f _ := 2;").reports("unreachable");
    }

    @Test
    void equationAfterCompleteGuards() {
        source("f : Int -> Int;\nf n | n < 0 := 0; | n >= 0 := 1;\n«f _ := 2;").reports("unreachable");
    }

    @Test
    void equationAfterAGuardThatMayFail() {
        source("f : Int -> Int;\nf n | n < 0 := 0;\nf _ := 2;").isClean();
    }

    @Test
    void otherwiseAfterCompleteGuardsIsHarmless() {
        source("f : Int -> Int;\nf n | n < 0 := 0; | n >= 0 := 1; | otherwise := 2;")
                .isClean();
    }

    @Test
    void guardAfterOtherwise() {
        source("f : Int -> Int;\nf n | otherwise := 0; | «n < 0 := 1;").reports("unreachable");
    }

    @Test
    void repeatedArm() {
        source("f : Int -> Int;\nf n := case n of { 1 := 0; «1 := 1; _ := 2 };").reports("unreachable");
    }

    @Test
    void aConstantGuardIsDecided() {
        source("f : Int;\nf | 1 < 2 := 0;").isClean();
        source("«f : Int;\nf | 2 < 1 := 0;").reports("missing-case");
    }
}
