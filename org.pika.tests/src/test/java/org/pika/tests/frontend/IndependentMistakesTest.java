package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.frontend.Snippet.bare;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;

/** One mistake hides no other, and causes none. */
class IndependentMistakesTest {
    private static final String SOUND = """
    data Tree := Leaf | Node Int Tree Tree;
    Boxed : Tree >-> layout[x];
    Boxed Leaf := emp;
    Boxed (Node v l r) := x :-> v, (x+1) :-> l, (x+2) :-> r, Boxed l, Boxed r;
    mix : Tree -> Int;
    fold : (Int -> Int) -> Tree -> Int;
    fold step Leaf := instantiate [Boxed] Int mix (lower Boxed Leaf);
    fold step (Node v l r)
      | v > 0 := step v + fold step l;
      | otherwise := let w := -v in if not (w == 1) then w else fold step r;
    size : Tree -> Int;
    size tree := case tree of {
      Leaf := 0;
      Node _ l _ := fold (\\n -> n * 2) l
    };
    %generate size
    %generate count := size [Boxed[mutable]] (Ptr Int)
    %test size Leaf := 0;
    """;

    /** A mistake for each check, in declarations that share nothing with the sound ones. */
    private static final String FAULTY = """
    data Pair := Pair Int Int | Single Int;
    Flat : Pair >-> layout[p];
    Flat (Pair a b) := p :-> a, (p+1) :-> b;
    first : Pair -> Int;
    first (Pair a b) := a + true;
    second : Int -> Int;
    second k := frist k;
    %generate twin := second
    %generate twin := second
    """;

    private static final List<String> FAULTS = List.of(
            "missing-constructor 2", "missing-case 4", "type-mismatch 5", "unknown-name 7", "duplicate-c-name 9");

    @Test
    void everyCheckSpeaksAtOnce() {
        assertEquals(List.of(), said(bare(SOUND)));
        assertEquals(FAULTS, said(bare(FAULTY)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "?", "(", ";", "zzz", "Zzz", "99999999999999999999"})
    void noSlipHidesTheOtherMistakesOrCascades(String slip) {
        for (SourceToken token : SourceTokens.of(SOUND)) {
            String text = SOUND.substring(0, token.span().offset())
                    + " ".repeat(slip.isEmpty() ? 0 : 1)
                    + slip
                    + SOUND.substring(token.span().end());
            List<String> said = new ArrayList<>(said(bare(FAULTY + text)));
            assertTrue(said.containsAll(FAULTS), () -> text + said);
            said.removeAll(FAULTS);
            // The other slips can make a sound declaration of something else, which is rightly an error at each use.
            assertTrue(said.size() <= 3 || !List.of("", "?", "(").contains(slip), () -> text + said);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "Node Int Tree Tree;# Node a Tree Tree;# unbound-type-variable 1",
                "data Tree# data tree# invalid-name 1",
                "Leaf | Node# Leaf Node# unknown-name 1",
                "Leaf | Node# Leaf; | Node# unexpected-text 1",
                "Tree >-> layout[x]# Tree -> layout[x]# wrong-symbol 2",
                "Tree >-> layout[x]# Tre >-> layout[x]# unknown-name 2",
                "Leaf := emp# Leaf = emp# wrong-symbol 3",
                "v, (x+1)# v; (x+1)# unexpected-text 4",
                "fold : (# fold :: (# wrong-symbol 6",
                "fold step Leaf# flod step Leaf# missing-signature 7",
                "fold step Leaf# fold step Laef# unknown-name 7",
                "| otherwise# | othrwise# unknown-name 10",
                "| otherwise# otherwise# unexpected-text 10",
                "size : Tree -> Int;# size : Tree -> Int; size : Bool;# duplicate-name 11",
                "mix :# data Tree := Twig; mix :# duplicate-name 5"
            })
    void aSlipIsOneMessage(String right, String wrong, String message) {
        assertEquals(List.of(message), said(bare(SOUND.replace(right, wrong))));
    }

    @Test
    void aWhereAfterASemicolonIsOneMessage() {
        assertEquals(List.of("foreign-syntax 3"), said(bare("f : Int -> Int;\nf n := m;\n  where m := n;")));
    }

    @Test
    void aFaultyGuardOrSubjectHidesNoMissingPattern() {
        assertEquals(
                List.of("missing-case 1", "type-mismatch 2"),
                said(bare("f : Bool -> Int;\nf true | 1 + 1 := 0;\nf true := 1;")));
        assertEquals(
                List.of("missing-case 2", "unknown-name 2"), said(bare("f : Int;\nf := case g of { true := 0 };")));
    }

    @Test
    void aBrokenImportHidesNothingInItsImporter() {
        Snippet snippet = bare(FAULTY + "import \"lib.pika\";\n%test size (Node 1 Leaf Leaf) := 0;")
                .beside("lib.pika", SOUND.replace("size :", "size ::").replace("Leaf | Node", "Leaf, Node"));
        List<String> said = said(snippet);
        assertEquals(List.of("unexpected-text 1", "wrong-symbol 11"), said.subList(0, 2));
        assertEquals(FAULTS, said.subList(2, said.size()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"import \"lib.pika\";", "import lib;"})
    void aLostImportHidesOnlyUnknownNames(String statement) {
        List<String> said = said(bare(FAULTY + statement + "\n%test size Leaf := 0;"));
        assertEquals(
                FAULTS.stream()
                        .filter(fault -> !fault.startsWith("unknown-name"))
                        .toList(),
                said.subList(0, said.size() - 1));
    }

    @Test
    void anEditorShowsThemAllToo() throws IOException {
        Snippet snippet = bare(FAULTY + "half n := (n / 2");
        assertEquals(
                FAULTS.size() + 1,
                EditorServices.analyse(
                                Snippet.FILE,
                                Workspace.of(Snippet.FILE, snippet.sources().read(Snippet.FILE)),
                                () -> false)
                        .diagnostics()
                        .size());
    }

    private static List<String> said(Snippet snippet) {
        return snippet.open().diagnostics().stream()
                .map(each -> each.code() + " " + each.position().line())
                .toList();
    }
}
