package org.pika.tests.frontend;

import static org.pika.tests.frontend.Snippet.source;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "f n := f «. f;# unexpected-text# no composition operator",
                "f n := 1«.;# unexpected-text# both sides of its point",
                "f n := [1«..n];# unexpected-text# no ranges",
                "f n := n «: [];# unexpected-text# Cons h t",
                "f n := «[n, n;# never-closed# is missing",
                "f n := «'a;# never-closed# is missing",
                "f n := «'ab';# not-one-character# double quotes",
                "f «'\\q' := 1;# unknown-escape# for a backslash",
                "f n := let (a, b) «= n in a;# wrong-symbol# to define",
                "f n := (\\(a, b) «=> a) n;# wrong-symbol# to make an arrow",
                "f n := let g m «| m > 0 := 1 in g n;# unexpected-text# without guards",
                "f n := [m «| m <- n];# unexpected-text# no comprehensions",
                "f «1.5 := 1;# unexpected-text# compare it in a guard",
                "f (P «{ x := m }) := m;# unexpected-text# fields in order",
                "g : «[Int] -> Int;# unexpected-text# List a",
                "data P := P { x : Int«; y : Int };# unexpected-text# a record reads like",
                "type «pair := Int;# unexpected-text# another name"
            })
    void slipsInBracketsLiteralsAndRecords(String line, String code, String words) {
        source("f : Int -> Int;\n" + line).reports(code).saying(words);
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
