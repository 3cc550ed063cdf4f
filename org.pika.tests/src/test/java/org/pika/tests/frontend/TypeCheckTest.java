package org.pika.tests.frontend;

import static org.pika.tests.frontend.Snippet.source;

import org.junit.jupiter.api.Test;

/** A type error lands on the smallest part that is wrong. */
class TypeCheckTest {
    @Test
    void result() {
        source("f : List -> List;\nf _ := «0;")
                .reports("type-mismatch")
                .saying("expected `List` as the result of `f`, but found `Int`");
    }

    @Test
    void argument() {
        source("f : List -> List;\nf xs := Cons «xs xs;")
                .reports("type-mismatch")
                .saying("argument 1 of `Cons`");
    }

    @Test
    void guard() {
        source("f : Int -> Int;\nf n | «n + 1 := 0;").reports("type-mismatch").saying("`n != 0`");
    }

    @Test
    void oneBranch() {
        source("f : Int -> Int;\nf n := if n > 0 then let m := n in «m > 1 else 0;")
                .reports("type-mismatch");
    }

    @Test
    void pattern() {
        source("f : Int -> Int;\nf «Nil := 0;").reports("type-mismatch");
    }

    @Test
    void lambdaBody() {
        source("g : (Int -> Bool) -> Int;\ng p := g (\\n -> «n);").reports("type-mismatch");
    }

    @Test
    void letIsMonomorphic() {
        source(
                        "f : Int;\nf := let same := \\v -> v in if same true then g (same «1) else 0;\ng : Bool -> Int;\ng _ := 0;")
                .reports("type-mismatch");
    }

    @Test
    void missingArgument() {
        source("f : Int -> List;\nf n := «Cons n;").reports("type-mismatch").saying("needs 1 argument");
    }

    @Test
    void operatorInAnArgumentIsOneMistake() {
        source("f : List -> List;\nf (Cons h t) := «Cons h + 1 (f t);\nf Nil := Nil;")
                .reports("type-mismatch")
                .saying("parentheses");
    }

    @Test
    void negativeArgument() {
        source("f : Int -> Int;\nf n := «f -1;").reports("type-mismatch").saying("`f (-1)`");
    }

    @Test
    void lowerOfAnotherType() {
        source("f : Int -> List;\nf n := lower Sll «n;").reports("type-mismatch");
    }

    @Test
    void sidesOfATest() {
        source("%test Nil := «0;").reports("type-mismatch");
    }

    @Test
    void callAsArgument() {
        source("f : Int -> Int;\nf n := f f «n;").reports("too-many-arguments");
    }

    @Test
    void valueAsFunction() {
        source("f : Int -> Int;\nf n := «n 1;").reports("too-many-arguments").saying("not a function");
    }

    @Test
    void extraPattern() {
        source("f : Int -> Int;\nf n «m := n;").reports("too-many-patterns");
    }

    @Test
    void unevenEquations() {
        source("f : Int -> Int -> Int;\n«f 0 := 1;\nf n m := m;").reports("uneven-equations");
    }

    @Test
    void fewerPatternsThroughout() {
        source("f : Int -> List -> List;\nf 0 := Cons 1;\nf n := Cons n;").isClean();
    }

    @Test
    void missingField() {
        source("f : List -> Int;\nf («Cons h) := h;").reports("constructor-arity");
    }

    @Test
    void aFieldAddedToATypeIsReportedOnce() {
        source("f : List -> Int;\nf («Cons 0) := 0;\nf (Cons h) := h;").reports("constructor-arity");
    }

    @Test
    void constructorWithoutParentheses() {
        source("f : List -> Int;\nf «Cons h t := h;")
                .reports("constructor-arity")
                .saying("`(Cons _ _)`");
    }

    @Test
    void orderOfFunctions() {
        source("f : Bool;\nf := «Cons 1 < Cons 2;").reports("not-comparable");
    }

    @Test
    void equalityOfFunctionsFoundLater() {
        source("f : Bool;\nf := let same := \\a b -> «a == b in same Cons Cons;")
                .reports("not-comparable");
    }

    @Test
    void testOfAFunction() {
        source("%test «Cons 1 := Cons 1;").reports("not-comparable");
    }

    @Test
    void selfApplication() {
        source("f : Int;\nf := let g := \\v -> v «v in 1;").reports("unbounded-type");
    }

    @Test
    void addressOfData() {
        source("f : List -> List;\nf xs := (addr «f) xs;").reports("invalid-address");
    }
}
