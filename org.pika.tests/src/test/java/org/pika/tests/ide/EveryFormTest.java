package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Hover;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.text.SourceTokens;

/** The editor's services on generic types, records, local functions, qualified imports and the chosen layouts. */
class EveryFormTest {
    private static final String FORMS = """
            import "std/array" as Array;
            import "std/maybe" as Maybe;
            data List a := Nil | Cons a (List a);
            data Point := Point { x : Int, y : Float };
            data Box item := Box { held : item, y : U8 } | Bag { held : item };
            data Job := Done | Job U8 Job;
            data Tree := Leaf | Node Tree I32 Tree;
            Sll : List a >-> layout[p];
            Sll Nil := emp;
            Sll (Cons head tail) := p :-> head, (p+1) :-> tail, Sll tail;
            Jobs : Job >-> layout[p] extern "jobs.h" "struct job";
            Jobs Done := emp;
            Jobs (Job kind next) := (p@0) :-> kind : U8, (p@8) :-> next, Jobs next;
            Small : Tree >-> layout packed arena;
            type Ints := Sll Int;
            map : (a -> b) -> List a -> List b;
            map f [] := [];
            map f all@(Cons h t) := Cons (f h) (map f t);
            total : List Point -> (Array U8)[mutable] -> (Int, Maybe Float);
            total points text :=
              let go sum (Cons point _) := sum + point.x .&. 0xff in
              case (map (\\q -> q { y := 1.5 }) points, "é") of {
                (moved, s) | Array.size s > 'a' := (go 0 moved, Maybe.Nothing);
                _ := ((Box { held := 1, y := 2 }).held, Maybe.Just 2.0) };
            %generate ints := map [(Int -> Int), Ints] Ints
            """;

    private static final Analysis ANALYSIS = Buffer.of("$" + FORMS).analyse();

    private static Buffer at(String marked) {
        String plain = marked.replace("$", "");
        assertTrue(FORMS.contains(plain), plain);
        return Buffer.of(FORMS.replaceFirst(Pattern.quote(plain), Matcher.quoteReplacement(marked)));
    }

    @Test
    void everyNameIsPainted() {

        assertFalse(
                Diagnostic.anyError(ANALYSIS.diagnostics()),
                ANALYSIS.diagnostics().toString());
        Map<Span, Highlight.Style> styles =
                ANALYSIS.highlights().stream().collect(Collectors.toMap(Highlight::span, Highlight::style));
        Set<Integer> ends = styles.keySet().stream().map(Span::end).collect(Collectors.toSet());
        assertEquals(
                List.of(),
                SourceTokens.of(FORMS).stream()
                        .filter(token ->
                                !token.is("_") && !ends.contains(token.span().end()))
                        .toList());
        assertEquals(Highlight.Style.QUALIFIER, styles.get(new Span(FORMS.indexOf("Array.size"), 5)));
        assertEquals(Highlight.Style.FUNCTION, styles.get(new Span(FORMS.indexOf("go 0"), 2)));
        assertEquals(Highlight.Style.LABEL, styles.get(new Span(FORMS.indexOf("x .&."), 1)));
        assertEquals(Highlight.Style.TYPE_VARIABLE, styles.get(new Span(FORMS.indexOf("item"), 4)));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            (m$ap (\\q    # Here its type is `(Point -> Point) -> List Point -> List Point`.
            m$ap : (a     # Compiled at `[(Int -> Int), Sll Int] (Sll Int)` as `ints`.
            g$o 0         # go : Int -> List Point -> Int
            ).h$eld       # Here its type is `Int`.
            a$ll@         # all : List a
            Arr$ay.size   # import "std/array" as Array;
            Array.si$ze   # size : Array a -> Int
            I$32          # kept in 32 bits
            I$nts] Ints   # type Ints := Sll Int;[Each block has 2 cells
            Sll ta$il     # tail : List a
            map f $t)     # Laid out as `(Sll Int)[readonly]` (borrowed).
            0x$ff         # 255 : Int
            := $[];       # List b
            point $_)     # List Point
            $(moved, s)   # (List Point, Array Int)
            data L$ist    # Can be laid out as `Sll`.
            List $b;      # A type variable of `map`.
            """)
    void hoverTells(String marked, String expected) {
        Buffer buffer = at(marked);
        Hover hover = ANALYSIS.hover(buffer.cursor()).orElseThrow();
        assertTrue((hover.code() + hover.paragraphs()).contains(expected), hover.toString());
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            point.$x     # across # 2 # { across : Int
            q { $y       # up     # 2 # y : U8
            Bag { $held  # kept   # 4 # ).kept
            List $b;     # to     # 2 # (a -> to)
            Box $item    # t      # 3 # Bag { held : t }
            $Ints] Ints  # Row    # 3 # type Row
            $go 0        # add    # 2 # let add sum
            Array.$size  # length # 0 # belongs to `std/array`
            $Array.size  # A      # 2 # (Array U8)
            as $Maybe    # M      # 4 # (Int, M.Maybe Float)
            List $b;     # a      # 0 # in use already
            point.$x     # y      # 0 # would
            $Array.size  # Maybe  # 0 # in use already
            $I32         # Word   # 0 # built in
            """)
    void renames(String marked, String name, int edits, String expected) {
        Buffer buffer = at(marked);
        Rename rename = EditorServices.rename(buffer.file(), buffer.cursor(), name, buffer.workspace(), () -> false);
        List<Edit> made = rename instanceof Rename.Edits all ? all.byFile().get(buffer.file()) : List.of();
        assertEquals(edits, made.size(), rename.toString());
        String outcome = made.isEmpty() ? rename.toString() : Edit.apply(FORMS, made);
        assertTrue(outcome.contains(expected), outcome);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '#', textBlock = """
            g : Point -> Int; g p := p.$                                  # x, y
            g : Box Point -> Int; g b := 1 + (b.held.$                    # x, y
            g : List Point -> List Int; g ps := map (\\p -> p.$) ps;      # x, y
            g : Int -> Int; g n := n .$                                   # ''
            g : Int -> Int; g n := n.$                                    # ''
            g : Point -> Point; g p := p { x := 1, $                      # y
            g : Box Int; g := Bag { $                                     # held
            g : Int; g := Array.siz$                                      # Array.size
            g : Maybe Int -> Int; g $                                     # Maybe.Nothing, Maybe.Just
            g : List (List a) -> Int; g (Cons $                           # Nil, Cons
            g : (Int, Tree) -> Int; g (n, $                               # Leaf, Node
            g : List Tree -> Int; g [$                                    # Leaf, Node
            g : Tree -> Int; g whole@$                                    # Leaf, Node
            g : Int -> List Int; g number := [1, num$                     # number
            g : Int -> Int; g n := let loop i := loo$                     # loop
            g : Int -> Int; g n := case n of { other | othe$              # other, otherwise
            g : String; g := "ma$                                         # ''
            g : item -> List it$                                          # item
            type Pair first := (first, fi$                                # first
            type Text := Str$                                             # String
            data R := R { count : I$                                      # Ints, Int, I8, I16, I32
            data R := R { $                                               # ''
            P : Tree >-> layout $                                         # shared, packed
            P : Tree >-> layout packed $                                  # arena
            P : Tree >-> layout[p] $                                      # extern
            P : Job >-> layout[p]; P (Job k n) := p :-> k : U$            # U8, U16, U32
            P : List a >-> layout[p]; P (Cons h t) := p :-> h, Sl$        # Sll
            g : List Bool -> Int; %generate g [$                          # Sll Bool
            g : Int -> List I32; %generate g [Int] $                      # Ints, (Sll I32)
            %generate again := map [(Int -> Int), $                       # Ints, Sll Int
            g : Int; g := Array.size (lower (Array U1$                    # U16
            g : Ints -> Int; %generate g [$                               # Ints, Sll Int
            %generate total [Sll Point, (Array U8)[$                      # readonly, mutable
            """)
    void proposesExactly(String marked, String expected) {
        assertEquals(expected, String.join(", ", labels(marked)));
    }

    @Test
    void whatHasTheExpectedTypeLeads() {
        assertEquals(
                "scale",
                labels("g : Point -> Float -> Point; g p scale := p { y := $").get(0));
        assertEquals(
                List.of("t", "Leaf", "Node"),
                labels("g : Int -> Tree -> List Tree; g n t := [Leaf, $").subList(0, 3));
    }

    private static List<String> labels(String marked) {
        Buffer buffer = Buffer.of(FORMS + marked + "\n");
        return EditorServices.complete(buffer.file(), buffer.cursor(), buffer.workspace()).stream()
                .map(Completion::label)
                .toList();
    }

    @Test
    void theOutlineHasTypeNamesLabelsAndLocalFunctions() {

        assertEquals(
                List.of("as Array", "{ x : Int, y : Float }", "Sll Int", "Int -> List Point -> Int"),
                Stream.of("std/array", "Point {", "Ints :=", "go sum")
                        .map(text -> Iterables.getLast(ANALYSIS.outlinePathAt(FORMS.indexOf(text)))
                                .detail())
                        .toList());
        assertEquals(
                List.of("List", "Point"),
                ANALYSIS.typeDefinitions(FORMS.indexOf("moved")).stream()
                        .map(place -> place.span().in(FORMS))
                        .toList());
    }

    @Test
    void aTypeMayHideOneOfTheLibrary() {
        Buffer buffer = Buffer.of("import \"std/map\" as Map;\n" + Buffer.LISTS);
        assertEquals(List.of(), buffer.analyse().layouts().get("Sll").type().arguments());
    }

    @Test
    void everyOfferCompiles() {
        Buffer buffer = Buffer.of("$" + FORMS.replaceAll("%generate.*", ""));
        List<QuickFix> offers =
                buffer.analyse().quickFixes(new Span(0, buffer.text().length()));
        assertEquals(4, offers.size(), offers.toString());
        for (QuickFix offer : offers) {
            List<Diagnostic> found = buffer.withText(Edit.apply(buffer.text(), offer.edits()))
                    .analyse()
                    .diagnostics();
            assertFalse(Diagnostic.anyError(found), offer + " " + found);
        }
    }

    @Test
    void whatIsProposedAnywhereInAHalfTypedFileEndsAtTheCursor() {
        for (int cursor : IntStream.iterate(0, offset -> offset < FORMS.length(), offset -> offset + 7)
                .toArray()) {
            Buffer buffer = Buffer.of("").withText(FORMS.substring(0, cursor));
            EditorServices.complete(buffer.file(), cursor, buffer.workspace())
                    .forEach(each -> assertEquals(cursor, each.replaced().end()));
        }
    }
}
