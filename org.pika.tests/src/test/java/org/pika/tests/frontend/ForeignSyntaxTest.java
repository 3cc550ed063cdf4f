package org.pika.tests.frontend;

import static org.pika.tests.frontend.Snippet.source;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What people bring from other languages gets one error, with advice that is true. */
class ForeignSyntaxTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "f n := m «where m := n;# `let name := value in",
                "f n := m «where m = n;# `let name := value in",
                "f n := go n 0 «where go a (Cons b c) d e = n;# `let name := value in",
                "f n | n > m := 1; | otherwise := 2 «where m = 0;# `let name := value in",
                "f n := «match n with | 0 -> 1 | _ -> 2;# `case value of",
                "f n := «match n + 1 with 0 -> 1;# `case value of",
                "f n := «match n { 0 => 1 };# `case value of",
                "f := «function | 0 -> 1;# `case value of",
                "f := «fun x -> x;# `\\x -> x + 1`",
                "f n := g («fn x => x) n;# `\\x -> x + 1`",
                "«(* doubles (it) *)# `{-` and `-}`",
                "f n := n «(* same *);# `{-` and `-}`",
                "f (n «: Int) := n;# only a signature",
                "f n := (n «:: Int);# only a signature",
                "f n := let m «: Int := n in m;# only a signature",
                "f := \\(n «: Int) -> n;# only a signature",
                "f := («+ 1);# `(\\x -> x + 1)`",
                "f := («* 2);# `(\\x -> x * 2)`",
                "f x := (x «-) 1;# `(\\y -> x - y)`",
                "f := («*) 2;# `(\\x y -> x * y)`",
                "f (0 «| 1) := 1;# its own equation or arm",
                "f 0 | 1 «| 2 := 1;# its own equation or arm",
                "f n := case n of { (0 «| 1) := 1; _ := 2 };# its own equation or arm",
                "f n := n «& n;# `.&.` to mask bits, or `&&`"
            })
    void aForeignConstructIsNamed(String equation, String advice) {
        source("f : Int -> Int;\n" + equation).reports("foreign-syntax").saying(advice);
    }

    @ParameterizedTest
    @CsvSource({
        "n «& 1, .&.",
        "if n «& 1 == 0 then 1 else 0, .&.",
        "if n > 0 «& n < 9 then 1 else 0, &&",
        "(n «| 1), .|."
    })
    void aSingleSignIsToldApartByItsOperands(String body, String wanted) {
        source("f : Int -> Int;\nf n := " + body + ";").reports("wrong-symbol").saying("`" + wanted + "`");
    }

    @Test
    void anOrPatternThatReadsAsAGuard() {
        source("f : Int -> Int;\nf 0 | «1 := 1;\nf _ := 0;")
                .reports("type-mismatch")
                .saying("no or-patterns");
    }

    @Test
    void theirKeywordsAreStillNames() {
        source("f : Int -> Int -> Int -> Int -> Int;\nf where match with fun := f where match with fun;")
                .isClean();
        source("f : Int -> Int;\nf where := if where «= 0 then 1 else 2;").reports("wrong-symbol");
    }
}
