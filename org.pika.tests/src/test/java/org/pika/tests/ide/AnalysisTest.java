package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;

class AnalysisTest {
    private static final String EVERY_FORM = """
            import "lists.pika";
            data T := A | B Int (T); {- c -}
            L : T >-> layout[x, up];
            L A := x == -1;
            L (B n t) := x :-> 1 ** (x+1) :-> t, L t [x];
            f : (Int -> Bool) -> Sll[mutable] -> Ptr Int;
            f p (Cons 0 _) | not (p 1) := let y := -2 in addr y;
              | otherwise := case lower L A of { B n t := (\\z -> z) n; _ := if true then 1 else 2 };
            f p xs := instantiate [Sll] Int sum xs;
            %generate g := f [(Int -> Bool), Sll[mutable]] Ptr Int
            %test sum Nil := 0;
            type Two a := (a, a);
            data Pt a := Pt { px : a, py : Two Int };
            near : Pt Int -> (Int, Float);
            near p := let go [i] (a, _) := i + a in let (b, c) := p.py in
              case (p { px := 'a' }, [b]) of { (_, []) | c > 0 := (go [c] (1, 2), 1.5); _ := (\\(d, _) -> (d, 0.5)) p.py };
            """;

    @Test
    void theTranslationsErrorsAreReportedToo() {
        assertEquals(List.of("growing-closure"), Buffer.of("""
                grow : (Int -> Int) -> Int -> Int;
                grow f n := if n == 0 then f 0 else grow (\\x -> f x + 1) (n - 1);
                start : Int -> Int;
                start n := grow (\\x -> x) n;
                %generate start
                """).codes());
    }

    @Test
    void anErrorInAnImportStandsAtTheImport() {
        Buffer buffer = Buffer.of("-- first\nimport \"bad.pika\";").with("bad.pika", "f : Int;\nf := true;");
        List<Diagnostic> diagnostics = buffer.analyse().diagnostics();
        assertEquals(1, diagnostics.size());
        assertEquals("main.pika:2", diagnostics.get(0).position().fileAndLine());
        assertTrue(diagnostics.get(0).toString().contains("bad.pika"));
    }

    @Test
    void anErrorThatOnlyThisFileBringsOutInAnImportStandsAtTheImportToo() {
        Buffer buffer =
                Buffer.of("-- first\nimport \"lib.pika\";\n%generate size").with("lib.pika", """
                        data T := A | B T;
                        One : T >-> layout[x]; One A := emp; One (B t) := x :-> t, One t;
                        Two : T >-> layout[x]; Two A := emp; Two (B t) := (x+1) :-> t, Two t;
                        build : Int -> T;
                        build n := if n == 0 then A else B (build (n - 1));
                        count : T -> Int;
                        count A := 0;
                        count (B t) := 1 + count t;
                        size : Int -> Int;
                        size n := count (build n);
                        """);
        Diagnostic error = buffer.analyse().diagnostics().get(0);
        assertEquals("main.pika:2", error.position().fileAndLine());
        assertTrue(error.message().contains("lib.pika:"), error.message());
    }

    @Test
    void dependenciesAreTransitiveAndIncludeWhatIsMissing() {
        Buffer buffer = Buffer.of("import \"a.pika\";").with("a.pika", "import \"gone.pika\";");
        assertEquals(
                Set.of(Buffer.FOLDER.resolve("a.pika"), Buffer.FOLDER.resolve("gone.pika")),
                buffer.analyse().dependencies());
    }

    @Test
    void canBeCancelled() {
        Buffer buffer = Buffer.of(Buffer.LISTS);
        assertThrows(
                CancellationException.class,
                () -> EditorServices.analyse(buffer.file(), buffer.workspace(), () -> true));
    }

    @Test
    void deepNestingNeedsNoLargeStackOfTheCaller() {
        Buffer.of("f : Int -> Int;\nf n := " + "(".repeat(2000) + "n" + ")".repeat(2000) + ";")
                .assertClean();
    }

    @Test
    void theFrontEndsDiagnosticsComeBeforeTheTranslations() {
        Buffer buffer = Buffer.importing("""
                tails : List -> Int;
                tails Nil := 0;
                tails (Cons h t) := sum (lower Dll t) + tails t;
                partial : Sign -> Int;
                partial Plus := 1;
                %generate tails [Sll] Int
                """);
        List<Diagnostic> early = EditorServices.checker(buffer.file()).check(buffer.workspace());
        Analysis whole = buffer.analyse();
        assertEquals(
                List.of("missing-case"), early.stream().map(Diagnostic::code).toList());
        assertTrue(
                whole.diagnostics().containsAll(early) && whole.diagnostics().size() > 1,
                whole.diagnostics().toString());
    }

    @Test
    void everyServiceAnswersAtEachStageOfTyping() {
        for (SourceToken token : SourceTokens.of(EVERY_FORM)) {
            exercise(EVERY_FORM.substring(0, token.span().end()) + " @");
        }
    }

    @Test
    void everyServiceAnswersWithAnyTokenMissing() {
        for (SourceToken token : SourceTokens.of(EVERY_FORM)) {
            exercise(Edit.apply(EVERY_FORM, List.of(new Edit(token.span(), "@"))));
        }
    }

    private static void exercise(String marked) {
        Buffer buffer = Buffer.of(marked).with("lists.pika", Buffer.LISTS);
        assertDoesNotThrow(
                () -> {
                    Analysis analysis = buffer.analyse();
                    assertTrue(analysis.diagnostics().stream()
                            .noneMatch(found -> found.code().equals("compiler-bug")));
                    int end = 0;
                    for (Highlight highlight : analysis.highlights()) {
                        assertTrue(end <= highlight.span().offset());
                        end = highlight.span().end();
                        analysis.hover(end);
                    }
                    assertTrue(end <= buffer.text().length());
                    analysis.outline().forEach(AnalysisTest::assertWellFormed);
                    analysis.quickFixes(new Span(0, end)).forEach(fix -> Edit.apply(buffer.text(), fix.edits()));
                    EditorServices.complete(buffer.file(), buffer.cursor(), buffer.workspace());
                },
                marked);
    }

    /** Clients of the protocol refuse a symbol without a name, or one whose selection leaves its range. */
    private static void assertWellFormed(OutlineNode node) {
        assertTrue(
                !node.name().isBlank()
                        && node.span().touches(node.selection().offset())
                        && node.span().touches(node.selection().end()),
                node::toString);
        node.children().forEach(AnalysisTest::assertWellFormed);
    }
}
