package org.pika.tests.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.Cli.pika;
import static org.pika.tests.support.SourceTexts.LIST_TYPE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.build.Checked;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.source.Sources;
import org.pika.tests.support.Outcome;

class CopyWarningTest extends InFolder {
    private static final String LIBRARY = LIST_TYPE + """
            data Tree := Tip | Bin Tree Int Tree;
            Bst : Tree >-> layout[x]; -- smaller keys to the left
            Bst Tip := emp;
            Bst (Bin l k r) := x :-> l, (x+1) :-> k, (x+2) :-> r, Bst l, Bst r;
            data Lists := End | More List Lists;
            Rows : Lists >-> layout[x];
            Rows End := emp;
            Rows (More row rest) := x :-> row, (x+1) :-> rest, Sll row, Rows rest;
            insert : Int -> Tree -> Tree;
            insert k Tip := Bin Tip k Tip;
            insert k (Bin l j r) := if k < j then Bin (insert k l) j r else Bin l j (insert k r);
            size : Tree -> Int; size Tip := 0; size (Bin l _ r) := size l + 1 + size r;
            append : List -> List -> List; append Nil ys := ys; append (Cons h t) ys := Cons h (append t ys);
            replicate : Int -> List -> Lists;
            replicate n xs := if n <= 0 then End else More xs (replicate (n - 1) xs);
            twice : List -> Lists; twice xs := More xs (More xs End);
            """;

    private static final String DLL = """
            Dll : List >-> layout[x, prev];
            Dll Nil := emp;
            Dll (Cons head tail) := x :-> head, (x+1) :-> tail, (x+2) :-> prev, Dll tail [x];
            """;

    private static final String PROBING = """
            probe : Int -> Tree -> Int;
            probe n t := if n <= 0 then 0 else size (insert n t) + probe (n - 1) t;
            """;

    private List<Diagnostic> warnings(String source) throws IOException {
        Result<Checked> result = new PikaCompiler(Sources.disk()).check(write("a.pika", source));
        assertTrue(result.value().isPresent(), result.diagnostics().toString());
        return result.diagnostics();
    }

    /** The text at each warning, with its message. */
    private List<String> marked(String source) throws IOException {
        return warnings(source).stream()
                .map(each -> source.substring(
                                each.position().offset(),
                                each.position().offset() + each.position().length())
                        + ": " + each.message())
                .toList();
    }

    @Test
    void aValueThatIsKeptOnEachRoundIsOneWarningForAllInstances() throws IOException {
        assertEquals(
                List.of("xs: this `List` is needed again, so the `More` gets a copy on each round of `replicate`"),
                marked(LIBRARY + """
                        %generate reading := replicate [Int, Sll] Rows
                        %generate consuming := replicate [Int, Sll[mutable]] Rows
                        """));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Bst", "Bst[mutable]"})
    void theBlameIsOnTheCallThatLends(String mode) throws IOException {
        assertEquals(
                List.of("insert: an argument is needed again, so `insert` copies a `Tree` on each round of `probe`"),
                marked(LIBRARY + PROBING + "%generate probe [Int, " + mode + "] Int"));
    }

    @Test
    void aStatedModeIsNamedAsTheCause() throws IOException {
        assertContains(marked(LIBRARY + """
                %generate f [Int, Bst[mutable]] Bst
                f : Int -> Tree -> Tree;
                f n t := if n <= 0 then t else f (n - 1) (instantiate [Int, Bst] Bst insert n t);
                """).toString(), "an argument is passed read-only, so `insert` copies");
    }

    @Test
    void aBaseCaseCountsOnlyIfItIsReachedManyTimes() throws IOException {
        String start = LIBRARY + """
                count : Lists -> Int; count End := 0; count (More _ rest) := 1 + count rest;
                range : Int -> List; range n := if n <= 0 then Nil else Cons n (range (n - 1));
                first : Lists -> Lists; first (More Nil rest) := first rest; first other := other;
                %generate f
                f : Int -> Int;
                f 0 := count (first (twice (range 9)));
                """;
        assertEquals(List.of(), marked(start + "f n := 1 + f (n - 1);"));
        assertContains(marked(start + "f n := f (n - 1) + f (n / 2);").toString(), "on each round of `f`");
    }

    @Test
    void everySuffixOfAReadOnlyListIsMoreThanItsModeAsksFor() throws IOException {
        assertEquals(1, warnings(LIBRARY + """
                %generate tails [Sll] Rows
                tails : List -> Lists; tails Nil := End; tails (Cons h t) := More (Cons h t) (tails t);
                """).size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%generate append [Sll, Sll] Sll",
                "%generate insert [Int, Bst] Bst",
                "%generate twice [Sll[mutable]] Rows",
                "%generate f [Sll[mutable]] Sll\nf : List -> List; f xs := append xs xs;",
                "%generate f [Rows] Sll\nf : Lists -> List; f End := Nil; f (More xs rest) := append (f rest) xs;",
                "%generate f [Sll, Bst] Bst\nf : List -> Tree -> Tree; f Nil t := t; f (Cons k ks) t := f ks (insert k t);",
                """
                pick : Int -> Lists -> Lists; pick _ End := End;
                pick n (More xs rest) := if n > 0 then More xs (pick (n - 1) rest) else rest;
                %generate f [Rows] Rows
                f : Lists -> Lists; f rows := pick 3 rows;
                """,
                """
                data Point := Point Int Int; data Path := Stop | Via Point Path;
                P : Point >-> layout[x]; P (Point a b) := x :-> a, (x+1) :-> b;
                Q : Path >-> layout[x]; Q Stop := emp; Q (Via p rest) := x :-> p, (x+1) :-> rest, P p, Q rest;
                %generate f [Int, P[mutable]] Q
                f : Int -> Point -> Path; f n p := if n <= 0 then Stop else Via p (f (n - 1) p);
                """
            })
    void aCopyThatIsAskedForOrMadeOnceOrBoundedIsNone(String export) throws IOException {
        assertEquals(List.of(), marked(LIBRARY + export));
    }

    @Test
    void aConversionOnEachRoundIsAWarning() throws IOException {
        String lists = LIST_TYPE + DLL + """
                length : Dll -> Int; length Nil := 0; length (Cons _ t) := 1 + length t;
                %generate f [Sll] Int
                f : List -> Int; f Nil := 0;
                """;
        assertEquals(
                List.of("t: a whole value is converted from `Sll` to `Dll` on each round of `f`"),
                marked(lists + "f (Cons _ t) := length t + f t;"));
        assertEquals(List.of(), marked(lists + "f (Cons _ t) := length t;"));
    }

    @Test
    void aCopyInAnImportedFunctionStandsAtItsCall() throws IOException {
        write("library.pika", LIBRARY);
        List<String> marked = marked("""
                import "library.pika";
                %generate f [Sll[mutable]] Rows
                f : List -> Lists; f xs := replicate 9 xs;
                """);
        assertEquals(1, marked.size());
        assertTrue(
                marked.get(0).matches("replicate: .* round of `replicate` \\(at library.pika:\\d+\\)"), marked.get(0));
        assertEquals(List.of(), warnings(read("a.pika")).get(0).fixes());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {PROBING + "%generate probe [Int, Bst[mutable]] Int", "%generate replicate [Int, Sll] Rows", """
                %generate f [Int, Rows[mutable]] Rows
                f : Int -> Lists -> Lists; f n rows := if n <= 0 then rows else g (f (n - 1) rows) rows;
                g : Lists -> Lists -> Lists; g End rows := rows; g (More xs rest) rows := More xs (g rest rows);
                """})
    void theFixRemovesTheCopyAndKeepsComments(String export) throws IOException {
        String source = LIBRARY + export;
        String fixed = warnings(source).get(0).fixes().get(0).applyTo(source);
        assertContains(fixed, ">-> layout shared;");
        assertContains(fixed, "; -- smaller keys to the left\n");
        assertFalse(fixed.contains("\n\n"), fixed);
        Outcome built =
                pika("build", "--strict", "--stats", write("a.pika", fixed)).assertSuccess();
        assertTrue(built.out().endsWith(" 0\n"), built.out());
    }

    @Test
    void anImportedFunctionThatIsInlinedOrExportedStillMarksThisFile() throws IOException {
        write("library.pika", LIBRARY + "push : List -> Lists -> Lists; push xs rest := More xs (More xs rest);");
        String importing = "import \"library.pika\";\n";
        assertContains(
                marked(importing + "%generate replicate [Int, Sll] Rows").toString(),
                "round of `replicate` (at library.pika:");
        assertContains(
                marked(importing + """
                %generate f
                f : Int -> Lists; f n := if n <= 0 then End else push (Cons n Nil) (f (n - 1));
                """).toString(),
                "[f: this `List` is needed again, so the `More` gets a copy on each round of `f` (at library");
    }

    @Test
    void thereIsNoFixWhereSomethingDependsOnTheCells() throws IOException {
        String linked = LIST_TYPE + DLL + """
                data Lists := End | More List Lists;
                Rows : Lists >-> layout[x]; Rows End := emp;
                Rows (More row rest) := x :-> row, (x+1) :-> rest, Dll row, Rows rest;
                %generate f [Int, Dll] Rows
                f : Int -> List -> Lists; f n xs := if n <= 0 then End else More xs (f (n - 1) xs);
                """;
        String inC = LIBRARY + PROBING + "weigh : Bst -> Int; f : Tree -> Int; f t := probe (weigh t) t;\n%generate f";
        assertEquals(List.of(), warnings(linked).get(0).fixes());
        assertEquals(List.of(), warnings(inC).get(0).fixes());
        String choosing = LIST_TYPE + DLL + """
                data Rose := Leaf | Fork List Rose Rose;
                R : Rose >-> layout[x]; R Leaf := emp;
                R (Fork xs l r) := x :-> xs, (x+1) :-> l, (x+2) :-> r, Sll xs, R l, R r;
                %generate f
                f : Int -> Rose -> Rose; f n t := if n <= 0 then t else f (n - 1) (Fork Nil t t);
                """;
        assertEquals(List.of(), warnings(choosing).get(0).fixes());
    }

    @Test
    void aCountedValueIsNeverCopiedButAnUncountedFieldOfOneIs() throws IOException {
        String versions = """
                data Map := Last | Key Int List Map; data Past := Start | Undo Map Past;
                bump : Map -> Map; bump Last := Last; bump (Key k v rest) := Key (k + 1) v (bump rest);
                grow : Map -> Map; grow m := bump (Key 0 (Cons 1 Nil) m);
                %generate f [Int, Map[mutable], Past[mutable]] Past
                f : Int -> Map -> Past -> Past;
                f n m past := if n <= 0 then past else f (n - 1) (grow m) (Undo m past);
                """;
        assertEquals(List.of(), marked("data List := Nil | Cons Int List;\n" + versions));
        assertEquals(
                List.of("bump: a `Map` may have other owners, so `bump` copies the `List` in it on each round of `f`"),
                marked(LIST_TYPE + versions));
    }

    @Test
    void strictMakesEveryWarningAnErrorAndWritesNothing() throws IOException {
        Path copying = write("a.pika", LIBRARY + PROBING + "%generate probe");
        assertContains(pika("check", copying).assertSuccess().err(), ": warning: ");
        assertContains(
                pika("check", "--strict", "--json", copying).assertStatus(1).out(), "\"error\"");
        assertContains(pika("build", "--strict", copying).assertStatus(1).err(), ": error: an argument");
        assertFalse(exists("a.c"));
        pika("build", "--strict", write("b.pika", LISTS.replace("sum Nil := 0;\n", "")))
                .assertStatus(1);
        pika("build", "--strict", write("b.pika", LISTS)).assertSuccess();
    }
}
