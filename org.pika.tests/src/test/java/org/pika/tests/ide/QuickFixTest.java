package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.build.Destination;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Span;

class QuickFixTest {
    /** In the sources, a tilde is a line break. Each is tried with both kinds. */
    @ParameterizedTest(name = "{1}: {0}")
    @CsvSource(delimiter = '#', textBlock = """
            f : Int;~f := @summ Nil;                                        # Change to `sum`
            @f : List -> Int;~f Nil := 0;                                   # Add
            @f : List -> Sign -> List;~f (Cons _ Nil) Plus := Nil;          # Add
            @Box : List >-> layout[x];~Box Nil := emp;                      # Add
            @Box : Sign >-> layout[x];~Box Plus := x == 0;                  # Add
            @f n := n + sum Nil;                                            # Add a signature
            %generate s@um                                                  # Export at
            f : List -> Sign;~f @xs := Plus; -- why~g : Int;~g := 1;        # Add `%generate f [Sll] Word`
            @f : Int;~f := 1;                                               # Add `%generate f [] Int`
            @f : (Int -> Bool) -> (Dll -> Ptr Int);~f p xs := 1;            # Add `%generate f [(Int -> Bool), Dll] Ptr Int`
            data T := N | C T T;~L : T >-> layout[x];~L N := emp;~L (C a b) := x :-> a, (x+1) :-> b, L a, L b;~\
            %generate f~f : Int -> T -> T;~f 0 t := t;~f n t := f (n - 1) (C @t t); # Make `L` shared
            data @Colour := Red | Green | Blue;                             # Create a layout
            data T := A Int;~@f : T -> T;~f t := t;                         # Add `%generate f [T] T`
            data @Pen a := Up | Off | Ink U8 I32 a (Pen a) | Tap I16 (a, Bool); # Create a layout
            data @Unit := Unit;                                             # Create a layout
            data @Pair := Pair Int Bool; -- {- why                          # Create a layout
            data @Term := Zero | One | Sum Term Term | Many Term Term Term List; # Create a layout
            data @Rose := Rose Int Forest;~data Forest := None | Some Rose Forest; # Create a layout
            data Case := C;~data X := X;~data @T := T Case X X;~data TLayout := U; # Create a layout
            """)
    void theResultCompilesWithoutAWord(String source, String title) {
        for (String lineBreak : List.of("\n", "\r\n")) {
            Buffer buffer = Buffer.of(("import \"lists.pika\";~" + source).replace("~", lineBreak))
                    .with("lists.pika", Buffer.LISTS);
            Buffer fixed = fix(buffer, title);
            var result =
                    new PikaCompiler(fixed.workspace().sources()).compile(fixed.file(), Destination.BESIDE_SOURCES);
            assertEquals(List.of(), result.diagnostics(), fixed.text());
            assertTrue(result.value().isPresent());
            assertFalse(fixed.text().replace(lineBreak, "").matches("(?s).*[\r\n].*"), fixed.text());
        }
    }

    @Test
    void aNewLayoutReadsAsOneWrittenByHand() {
        assertEquals(
                """
                data Tree := Leaf | Node Tree Int Tree; -- sorted

                TreeLayout : Tree >-> layout[x];
                TreeLayout Leaf := emp;
                TreeLayout (Node left value right) := x :-> left, (x+1) :-> value, (x+2) :-> right, \
                TreeLayout left, TreeLayout right;
                """,
                fix(Buffer.of("data @Tree := Leaf | Node Tree Int Tree; -- sorted\n"), "Create")
                        .text());
    }

    @Test
    void noSecondLayoutIsOfferedSinceItCouldMakeAnExportAmbiguous() {
        assertEquals(List.of(), fixes(Buffer.of(Buffer.LISTS.replace("data Sign", "data @Sign"))));
    }

    @Test
    void noExportIsOfferedWhereNoneWouldCompile() {
        assertEquals(List.of(), fixes(Buffer.importing("@f : (List -> Int) -> Int;\nf g := g Nil;")));
        assertEquals(List.of(), fixes(Buffer.importing("@hash : Int -> Int;")));
        assertEquals(List.of(), fixes(Buffer.importing("@f : Int;\nf := 1;\n%generate f")));
    }

    private static List<QuickFix> fixes(Buffer buffer) {
        return buffer.analyse().quickFixes(new Span(buffer.cursor(), 0));
    }

    private static Buffer fix(Buffer buffer, String title) {
        List<QuickFix> fixes = fixes(buffer);
        QuickFix chosen = fixes.stream()
                .filter(fix -> fix.title().startsWith(title))
                .findFirst()
                .orElseThrow(
                        () -> new AssertionError(fixes + " " + buffer.analyse().diagnostics()));
        return buffer.withText(Edit.apply(buffer.text(), chosen.edits()));
    }
}
