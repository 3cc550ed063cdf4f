package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.front.CheckedFile;
import org.pika.lang.front.Frontend;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Checker;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ide.incremental.IncrementalChecker;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;
import org.pika.lang.ide.text.TokenDeclaration;
import org.pika.lang.pika.Equation;
import org.pika.lang.pika.GenerateDirective;

/** A check of what has changed finds just what a check of everything does. {@code -Dpika.edits=N} tries longer. */
class IncrementalCheckTest {
    private static final int SEQUENCES = Integer.getInteger("pika.edits", 12);
    private static final int EDITS = 8;
    private static final Path MAIN = Buffer.FOLDER.resolve("main.pika");
    private static final Path LISTS = Buffer.FOLDER.resolve("lists.pika");

    private static final String LISTS_TEXT = """
            data List a := Nil | Cons a (List a);
            has : a -> List a -> Bool;
            has x Nil := false;
            has x (Cons y rest) := same x y || has x rest;
            same : a -> a -> Bool;
            same x y := true;
            sum : List Int -> Int;
            sum Nil := 0;
            sum (Cons n rest) := n + sum rest;
            %generate sum
            first : List Int -> Int;
            first (Cons n rest) := n;
            """;

    private static final String MAIN_TEXT = """
            import "lists.pika";
            import "std/maybe" as Maybe;
            data Point := Point { x : Int, y : Int };
            data Tree := Leaf | Node Tree Int Tree;
            Bst : Tree >-> layout[p];
            Bst Leaf := emp;
            Bst (Node l k r) := p :-> k, (p+1) :-> l, (p+2) :-> r, Bst l, Bst r;
            keep : a -> b -> a;
            keep a b := a;
            pass : a -> Bool;
            pass a := keep (same a a) a;
            inc : Int -> Int;
            inc n := n + 1;
            check : Int -> Bool;
            check n := pass inc && n > 0;
            %generate size [Bst] Int
            size : Tree -> Int;
            size Leaf := 0;
            size (Node l k r) := size l + inc (size r);
            %test size Leaf := 0;
            insert : Int -> Tree -> Tree;
            -- Keeps the order.
            insert k Leaf := Node Leaf k Leaf;
            insert k (Node l m r)
              | k < m := Node (insert k l) m r;
              | otherwise := Node l m (insert k r);
            %generate insert
            %generate grow := insert [Int, Bst[mutable]] Bst
            root : Tree -> Int;
            root tree := case tree of {
              Leaf := 0;
              Node l k r := k
            };
            swap : (Int, Int) -> (Int, Int);
            far : Point -> Int;
            swap (a, b) := (b, a);
            far point := let moved := point { x := 1 } in moved.x + sum [point.y, 2];
            some : Int -> Maybe.Maybe Int;
            some n := Maybe.Just (Maybe.fromMaybe n Maybe.Nothing);
            lost : Tree -> Int;
            lost (Node l k r) := k;
            last : Int;
            last := 1;
            """;

    /** Slips of the hand, and declarations that bear on others from afar. */
    private static final List<String> INSERTIONS = List.of(
            ";",
            "{",
            "}",
            "(",
            ")",
            "[",
            "|",
            ":",
            ":=",
            "\"",
            "{-",
            "-}",
            "--",
            "\n",
            " ",
            "let ",
            "where ",
            "type ",
            "x",
            "Lef",
            "== a ",
            "Maybe.isJus ",
            "instantiate [Bst] Int ",
            "outside ",
            "\noutside : Tree -> Int;\n",
            "\nsize (Node l k) := 0;\n",
            "\nsize : Int;\n",
            "\nsiz Leaf := 1;\n",
            "\n%generate size := inc\n",
            "\n%generate Tree := last\n",
            "\nsame x y := x == y;\n",
            "\nkeep a b := keep a (b, b);\n",
            "\n%test instantiate [Int] Int grow 1 := 1;\n",
            "\ndata Pair := Nil;\n");

    @Test
    void afterAnyEditsItFindsWhatTheWholeFrontEndDoes() {
        Workspace start = workspace(MAIN_TEXT, LISTS_TEXT);
        for (int seed = 0; seed < SEQUENCES; seed++) {
            Random random = new Random(seed * 7919L);
            Checker checker = EditorServices.checker(MAIN);
            checker.analyse(start, () -> false);
            List<Workspace> history = new ArrayList<>(List.of(start));
            for (int step = 0; step < EDITS; step++) {
                // Going back is undo, and keeps the texts close to being right.
                Workspace now = edited(history.get(random.nextInt(history.size())), random);
                history.add(now);
                assertEquals(
                        new Frontend().open(MAIN, now.sources()).localDiagnostics(),
                        checker.check(now),
                        "seed " + seed + ", edit " + step + " gave " + now.unsaved());
                if (random.nextInt(3) == 0) {
                    checker.analyse(now, () -> false);
                }
            }
        }
    }

    @Test
    void anEditInABodyLeavesTheOthersUnread() {
        IncrementalChecker checker = analysed(MAIN_TEXT);
        CheckedFile read = checker.abridged(workspace(MAIN_TEXT.replace("n + 1", "m + 1"), LISTS_TEXT));

        assertEquals(List.of("unknown-name", "missing-case"), codes(read.diagnostics()));
        assertEquals(
                List.of("inc", "lost", "last"),
                read.resource().index().all(Equation.class).stream()
                        .map(equation -> equation.getFunction().getName())
                        .toList());
        assertEquals(List.of(), read.resource().index().all(GenerateDirective.class));
    }

    @Test
    void whatAGenericBodyDemandsReachesItsCallersInOtherFiles() {
        Workspace comparing = workspace(MAIN_TEXT, LISTS_TEXT.replace("y := true", "y := x == y"));
        assertEquals(
                List.of("function-as-value", "missing-case"),
                codes(analysed(MAIN_TEXT).check(comparing)));
    }

    @Test
    void aMistakeThatWasReportedOnceShowsAtItsNextPlaceOnceTheFirstIsMended() {
        String twice = MAIN_TEXT
                .replace("size Leaf := 0;\nsize", "size Lef := 0;\nsize")
                .replace("insert k Leaf", "insert k Lef");
        List<Diagnostic> found = analysed(twice).check(workspace(twice.replace("size Lef", "size Leaf"), LISTS_TEXT));
        assertEquals(
                twice.indexOf("k Lef") + "k ".length() + 1,
                found.get(0).position().offset());
    }

    private static IncrementalChecker analysed(String text) {
        IncrementalChecker checker = new IncrementalChecker(MAIN);
        checker.analyse(workspace(text, LISTS_TEXT), () -> false);
        return checker;
    }

    private static List<String> codes(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(Diagnostic::code).toList();
    }

    private static Workspace workspace(String main, String lists) {
        return new Workspace(Map.of(MAIN, main, LISTS, lists), List.of());
    }

    private static Workspace edited(Workspace workspace, Random random) {
        Map<Path, String> texts = new HashMap<>(workspace.unsaved());
        texts.compute(
                random.nextInt(5) == 0 ? LISTS : MAIN, (file, text) -> Edit.apply(text, List.of(edit(text, random))));
        return new Workspace(texts, List.of());
    }

    private static Edit edit(String text, Random random) {
        List<SourceToken> tokens = SourceTokens.of(text);
        SourceToken token = any(tokens, random);
        List<TokenDeclaration> declarations = TokenDeclaration.split(text, tokens);
        Span declaration = declarations.isEmpty()
                ? token.span()
                : any(declarations, random).span();
        String insertion = any(INSERTIONS, random);
        return switch (random.nextInt(7)) {
            case 0 -> new Edit(token.span(), "");
            case 1 -> new Edit(declaration, "");
            case 2 -> new Edit(new Span(token.span().offset(), 0), insertion);
            case 3 -> new Edit(new Span(declaration.end(), 0), insertion);
            case 4 -> new Edit(new Span(declaration.end() - 1, 1), random.nextBoolean() ? "" : insertion);
            default ->
                new Edit(
                        token.span(),
                        any(
                                        tokens.stream()
                                                .filter(other -> other.kind() == token.kind())
                                                .toList(),
                                        random)
                                .text());
        };
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
