package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.tests.frontend.Snippet.bare;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.errors.Diagnostic;
import org.pika.synth.representation.Representation;

class WidthCheckTest {
    private static final String PAIR = "data Pair := Pair Int Int;\nL : Pair >-> layout[x];\nL (Pair a b) := ";
    private static final String PARTIAL = """
            data Items := End | Item Int Items;
            Seen : Items >-> layout[x] extern readonly "big.h" "struct big";
            Seen End := emp;
            Seen (Item id next) := x :-> id, (x+5) :-> next, Seen next;
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(x@0) :-> a : U32, «(x@2) :-> b : U8 | bytes-overlap | `b`, in byte 2, overlaps `a`, in bytes 0 to 3",
                "(x@9) :-> a : U8, «(x+1) :-> b       | bytes-overlap | (x@0)",
                "x :-> a, «(x@10) :-> b : I32         | misaligned    | bytes 10 to 13",
                "x :-> a, (x+1) :-> b : «Bool         | invalid-width | no width",
                "x :-> a, (x+1) :-> b, (x+2) :-> 256 : «U8 | invalid-width | does not fit",
                "x :-> a, (x+1) :-> b, (x+2) :-> x : «U32  | invalid-width | pointer",
                "x :-> a, (x@«524288) :-> b           | cell-too-far  | byte `524288`"
            })
    void bytesAreAlignedAndApart(String parts, String code, String words) {
        bare(PAIR + parts + ";").reports(code).saying(words);
    }

    @Test
    void aFieldHasItsDeclaredWidthAndTheBlockTheSizeThatCWouldGiveIt() {
        Representation layout =
                bare("data P := P U16 U8;\nL : P >-> layout[x];\nL (P a b) := (x@0) :-> a, (x@2) :-> b;")
                        .program()
                        .layouts()
                        .get("L")
                        .representation();
        assertEquals(List.of(2, 4), List.of(layout.cells(), layout.bytes()));
    }

    @Test
    void onlyWhatIsASmallNumberIsNarrow() {
        bare("data P := P Float;\nL : P >-> layout[x];\nL (P a) := x :-> a : «U32;")
                .reports("invalid-width");
        bare("data P a := P a;\nL : P a >-> layout[x];\nL (P a) := x :-> a : «U32;")
                .reports("invalid-width");
        bare("data E := E;\nM : E >-> layout[x];\nM E := x == 256;\ndata P := P E;\nL : P >-> layout[x];\nL (P e) := x :-> e : «U8, M e;")
                .reports("invalid-width");
        bare("f : «Ptr U8 -> Int;\nf n := n;").reports("invalid-pointer");
    }

    @Test
    void tagsTellApartOnlyInTheSameBytes() {
        bare("data T := A | B;\nL : T >-> layout[x];\nL A := x :-> 0 : U8;\nL «B := x :-> 256 : U16;")
                .reports("ambiguous-constructors");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "«\"\" \"t\" | a",
                "«\"main.h\" \"t\" | a",
                "\"a.h\" «\"struct\" | a",
                "\"a.h\" «\"t; int u\" | a",
                "\"<a.h>\" \"t\" | «a'"
            })
    void whatGoesIntoCIsC(String extern, String member) {
        bare("data P := P Int;\nL : P >-> layout[x] extern " + extern + ";\nL (P " + member.replace("«", "")
                        + ") := x :-> " + member + ";")
                .reports("invalid-extern");
    }

    @Test
    void aLiteralThatDoesNotFitIsAnError() {
        assertRefused(
                PAIR + "x :-> a : U16, (x+1) :-> b;\n%generate p\np : Pair;\np := Pair 70000 1;", "does-not-fit", 6);
        assertRefused("data P := P U8;\np : P;\np := P (-1);", "does-not-fit", 3);
        assertRefused("f : I8 -> I8;\nf n :=\n  if n > 0 then n else 128;", "does-not-fit", 3);
        assertRefused("f : I8 -> Int;\nf n := n;\n%test f 128 := 128;", "does-not-fit", 3);
    }

    @Test
    void aPartialStructIsOnlyRead() {
        assertRefused(PARTIAL + "%generate f [Int] Seen\nf : Int -> Items;\nf n := End;", "partial-struct", 5);
        assertRefused(PARTIAL + "%generate f [Seen[mutable]] Int\nf : Items -> Int;\nf _ := 0;", "partial-struct", 5);
        assertRefused(
                PARTIAL
                        + "%generate f\ncount : Items -> Int;\ncount End := 0;\ncount (Item _ rest) := 1 + count rest;\nf : Items -> Int;\nf items := count (Item 1 items);",
                "partial-struct",
                10);
        assertRefused(
                PARTIAL
                        + "%generate f\nnone : Int -> Items;\nnone n := if n > 0 then none (n - 1) else End;\nf : Int -> Int;\nf n := case none n of { End := 0; _ := 1 };",
                "partial-struct",
                9);
    }

    private static void assertRefused(String source, String code, int line) {
        List<Diagnostic> found =
                new PikaCompiler(bare(source).sources()).check(Snippet.FILE).diagnostics();
        assertEquals(
                List.of(code + " at " + line),
                found.stream()
                        .map(each -> each.code() + " at " + each.position().line())
                        .toList(),
                found::toString);
    }
}
