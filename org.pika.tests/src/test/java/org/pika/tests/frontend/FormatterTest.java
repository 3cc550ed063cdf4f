package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.pika.lang.errors.CompileException;
import org.pika.lang.front.formatting.SourceFormatter;

class FormatterTest {
    @Test
    void spacesAndDeclarations() {
        assertFormats("""
                data T := A | B Int T;
                L : T >-> layout[x, up];
                L (B n t) := x :-> -1, (x+1) :-> n, L t [x];
                %generate f [L[mutable], Int -> Int] (Ptr Int)
                f (-1) g := g (\\a b. a % test) - - -2;
                """, """
                data T:=A|B Int T;L:T>->layout [ x , up ] ;
                   L( B n t ):=x:->- 1,( x + 1 ):->n,L t[x];
                %generate f[L [mutable],Int->Int](Ptr Int) f( - 1 )g:=g(\\ a b . a%test)- - - 2;""");
    }

    @Test
    void bitOperatorsAreSpacedAndOlderSpellingsStillSplit() {
        assertFormats(
                "f x := g (\\y. y) (x > -1) (1 .&. x .|. x << 2 .^. x >> -1 >>> 3);\n",
                "f x:=g(\\y.y)(x>-1)(1.&.x.|.x<<2.^.x>>-1>>>3);");
    }

    @Test
    void recordsTuplesBracketsAndAppliedTypes() {
        String formatted = """
        import "std/array" as Array;
        type Row a := (Array a, Int);
        data P := P {
          x : Int,
          y : (
            Int,
            Bool
          )
        };
        Q : P >-> layout[x] extern readonly "q.h" "struct p";
        Q (P a b) := (x@0) :-> a : U8, (x@8) :-> b, Sll (Row a) b;
        %generate f [(Array U8)[mutable]] (Sll Int)
        f p all@[_, 'a'] :=
          let go i (a, b) := lower Sll [a, b] in
          case (p.x, Array.size "\\"") of {
            (a, b)
              | a > 0 := p { x := -1.5e-3 }.y;
              | otherwise := \\(c, d). c.x
          };
        """;
        assertFormats(
                formatted,
                formatted
                        .replaceAll("(?m)^ +", "")
                        .replaceAll("([,{]| :=?) ", "$1")
                        .replace("@", " @ ")
                        .replace(")[", ") ["));
    }

    @Test
    void severalGuardsGetALineEach() {
        assertFormats("""
                f n | n > 0 := 1;
                f n
                  | n < 0 := 1;
                  | otherwise := 0;
                """, "f n | n > 0 := 1;\nf n | n < 0 := 1; | otherwise := 0;");
    }

    @Test
    void theAuthorsBreaksAreKeptAndIndented() {
        String formatted = """
                f n :=
                  let a := g n
                    (n + 1) in
                  let b := a in
                  if a > b then
                    case a of {
                      0 :=
                        1;
                      _ := 2
                    }
                  else if a < b
                    then 0
                  else
                    a
                      + b;
                """;
        assertFormats(formatted, formatted.replaceAll("(?m)^ +", ""));
    }

    @Test
    void commentsKeepTheirPlaces() {
        assertFormats(
                """
                {- two
                     lines -}
                a := 1; -- after

                -- above
                b := {- inside -} 1 +
                  -- between
                  2;
                -- last
                """,
                "\n\n{- two\n     lines -}\na:=1;    -- after  \n\n\n\n  -- above\nb:={- inside -}1+\n-- between\n2;\n-- last");
    }

    @Test
    void lineEndsAreKept() {
        assertFormats("a := 1;\r\nb := 2;\r\n", "a:=1;\r\nb\u00a0:=\t2;");
    }

    @Test
    void filesWithoutDeclarations() {
        assertFormats("", " \n");
        assertFormats("-- only\n", "-- only");
    }

    @Test
    void aBrokenFileIsLeftAlone() {
        assertEquals("a  = 1;", SourceFormatter.format("a  = 1;"));
        assertThrows(CompileException.class, () -> SourceFormatter.format(Snippet.FILE, "a  = 1;"));
    }

    private static void assertFormats(String expected, String text) {
        assertEquals(expected, SourceFormatter.format(Snippet.FILE, text));
        assertEquals(expected, SourceFormatter.format(Snippet.FILE, expected));
    }
}
