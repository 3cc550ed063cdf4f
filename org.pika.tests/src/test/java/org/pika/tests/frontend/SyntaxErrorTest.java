package org.pika.tests.frontend;

import static org.pika.tests.frontend.Snippet.source;

import org.junit.jupiter.api.Test;

/** Each common slip gives one message, at the slip. */
class SyntaxErrorTest {
    @Test
    void equalsForDefinition() {
        source("f : Int -> Int;\nf n «= n;")
                .reports("wrong-symbol")
                .saying("`:=`")
                .isCuredByItsFix();
    }

    @Test
    void equalsForComparison() {
        source("f : Int -> Int;\nf n := if n «= 0 then 1 else 2;")
                .reports("wrong-symbol")
                .saying("`==`")
                .isCuredByItsFix();
    }

    @Test
    void equalsInAGuard() {
        source("f : Int -> Int;\nf n | n «= 0 := 1; | otherwise := 2;")
                .reports("wrong-symbol")
                .saying("`==`")
                .isCuredByItsFix();
    }

    @Test
    void equalsAfterAGuard() {
        source("f : Int -> Int;\nf n | otherwise «= 1;")
                .reports("wrong-symbol")
                .saying("`:=`")
                .isCuredByItsFix();
    }

    @Test
    void doubleColon() {
        source("f «:: Int -> Int;\nf n := n;").reports("wrong-symbol").isCuredByItsFix();
    }

    @Test
    void arrowInAnArm() {
        source("f : Int -> Int;\nf n := case n of { _ «-> 0 };")
                .reports("wrong-symbol")
                .isCuredByItsFix();
    }

    @Test
    void plainArrowInALayout() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x «-> h, (x+1) :-> t, L t;")
                .reports("wrong-symbol")
                .isCuredByItsFix();
    }

    @Test
    void bangForNot() {
        source("f : Int -> Int;\nf n := if «!(n > 0) then 1 else 0;")
                .reports("wrong-symbol")
                .isCuredByItsFix();
    }

    @Test
    void semicolonBeforeASignature() {
        source("f : Int -> Int;\nf n := n + 1« -- next\ng : Int;\ng := 1;")
                .reports("missing-semicolon")
                .isCuredByItsFix();
    }

    @Test
    void semicolonBeforeAnEquation() {
        source("f : Int -> Int;\nf 0 := f 1«\nf n := n;")
                .reports("missing-semicolon")
                .isCuredByItsFix();
    }

    @Test
    void semicolonBeforeAnIndentedEquation() {
        source("f : Int -> Int;\nf 0 := 1«\n  f n := n;")
                .reports("missing-semicolon")
                .isCuredByItsFix();
    }

    @Test
    void semicolonBetweenArms() {
        source("f : Int -> Int;\nf n := case n of {\n  0 := 1«\n  m := m\n};")
                .reports("missing-semicolon")
                .isCuredByItsFix();
    }

    @Test
    void semicolonAtTheEndOfTheFile() {
        source("f : Int -> Int;\nf n := n«").reports("missing-semicolon").isCuredByItsFix();
    }

    @Test
    void unclosedParenthesis() {
        source("f : Int -> Int;\nf n := «(n + 1;").reports("never-closed");
    }

    @Test
    void unclosedBrace() {
        source("f : Int -> Int;\nf n := case n of «{\n  _ := 1;\ng : Int;\ng := 1;")
                .reports("never-closed");
    }

    @Test
    void unclosedComment() {
        source("«{- and so on").reports("never-closed");
    }

    @Test
    void unclosedFileName() {
        source("import «\"other.pika;").reports("never-closed");
    }

    @Test
    void missingElse() {
        source("f : Int -> Int;\nf n := if n > 0 then 1«;")
                .reports("unexpected-text")
                .saying("expected `else`");
    }

    @Test
    void missingOperand() {
        source("f : Int -> Int;\nf n := n + «;").reports("unexpected-text").saying("expected an expression");
    }

    @Test
    void commaBetweenArguments() {
        source("f : Int -> Int;\nf n := f (n«, n);").reports("unexpected-text").saying("separated by spaces");
    }

    @Test
    void typeVariable() {
        source("f : «a -> a;").reports("unexpected-text").saying("no type variables");
    }

    @Test
    void guardInAnArm() {
        source("f : Int;\nf := case 1 of { n «| n > 0 := 1 };")
                .reports("unexpected-text")
                .saying("no guards");
    }

    @Test
    void nestedComment() {
        source("{- a {- b -} c «-}").reports("unexpected-text").saying("do not nest");
    }

    @Test
    void elseAsAGuard() {
        source("f : Int;\nf | «else := 1;").reports("wrong-symbol").isCuredByItsFix();
    }

    @Test
    void cComment() {
        source("«// note").reports("unexpected-text").saying("`--`");
    }

    @Test
    void addressWithoutParentheses() {
        source("L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> h, x«+1 :-> t, L t;")
                .reports("unexpected-text")
                .saying("`(x+1) :-> field`");
    }

    @Test
    void accentedLetter() {
        source("caf«é : Int;").reports("stray-character").saying("U+00E9");
    }

    @Test
    void reservedFunctionNameIsReportedOnce() {
        source("«lower : Int -> Int;\nlower 0 := 0;\nlower n := n;")
                .reports("invalid-name")
                .saying("reserved");
    }

    @Test
    void capitalisedFunctionIsReportedOnce() {
        source("«Twice : Int -> Int;\nTwice n := n + n;")
                .reports("invalid-name")
                .saying("`twice`");
    }

    @Test
    void lowerCaseType() {
        source("data «tree := Leaf;").reports("invalid-name").saying("`Tree`");
    }
}
