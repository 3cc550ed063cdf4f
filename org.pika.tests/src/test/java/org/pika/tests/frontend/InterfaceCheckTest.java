package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.source;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.lang.errors.Diagnostic;

/** Exports, and functions supplied in C. */
class InterfaceCheckTest {
    @Test
    void bareExportWithTwoLayouts() {
        source(
                        "L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> t, (x+1) :-> h, L t;\nf : List -> Int;\nf _ := 0;\n%generate «f")
                .reports("ambiguous-export")
                .saying("`Sll` or `L`")
                .isCuredByItsFix();
    }

    @Test
    void callbackOverData() {
        source("f : (List -> Int) -> Int;\nf g := g Nil;\n%generate «f [Sll -> Int] Int")
                .reports("invalid-callback");
    }

    @Test
    void oneNameTwice() {
        source("f : Int -> Int;\nf n := n;\n%generate f\n%generate «f := f").reports("duplicate-c-name");
    }

    @Test
    void nameOfALayoutsFunction() {
        source("f : Int -> Int;\nf n := n;\n%generate «Sll_free := f").reports("duplicate-c-name");
    }

    @Test
    void nameOfAForeignFunction() {
        source("hash : Int -> Int;\n%generate «hash").reports("duplicate-c-name");
    }

    @Test
    void keywordOfC() {
        source("int : Int;\nint := 1;\n%generate «int")
                .reports("renamed-export")
                .saying("`int_`");
    }

    @Test
    void undeclaredIsWarnedOfOnce() {
        source("f : Int -> Int;\nf n := instantiate [Int] Int «mix (instantiate [Int] Int mix n);")
                .reports("undeclared-function")
                .saying("mix : Int -> Int;");
    }

    @Test
    void undeclaredOutsideInstantiate() {
        assertEquals(
                List.of("undeclared-function", "unknown-name"),
                source("f : Int -> Int;\nf n := instantiate [Int] Int mix (mix n);").open().diagnostics().stream()
                        .map(Diagnostic::code)
                        .toList());
    }

    @Test
    void foreignNameOfTheLibrary() {
        source("«malloc : Int -> Int;").reports("invalid-foreign-function");
    }

    @Test
    void foreignWithAFunctionParameter() {
        source("«visit : (Int -> Int) -> Int;")
                .reports("invalid-foreign-function")
                .saying("takes a function");
    }

    @Test
    void foreignWithOpenLayouts() {
        source(
                        "L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> t, (x+1) :-> h, L t;\nweigh : List -> Int;\nf : List -> Int;\nf xs := «weigh xs;")
                .reports("invalid-foreign-function")
                .saying("`Sll` or `L`");
    }

    @Test
    void instantiateSettlesAForeignLayout() {
        source(
                        "L : List >-> layout[x];\nL Nil := emp;\nL (Cons h t) := x :-> t, (x+1) :-> h, L t;\nweigh : List -> Int;\nf : List -> Int;\nf xs := weigh xs + instantiate [L] Int weigh xs;")
                .isClean();
    }

    @Test
    void foreignByValueAndByAddress() {
        source(
                        "mix : Int -> Int;\nf : Int -> Int;\nf n := instantiate [Int] Int mix (instantiate [Ptr Int] Int «mix n);")
                .reports("foreign-conflict");
    }
}
