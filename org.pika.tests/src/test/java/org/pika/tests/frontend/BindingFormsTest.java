package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.pika.tests.frontend.Snippet.bare;
import static org.pika.tests.frontend.Snippet.source;

import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.front.resource.Escapes;
import org.pika.lang.ide.text.SourceToken;
import org.pika.lang.ide.text.SourceTokens;

class BindingFormsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '`',
            value = {
                "let go i «i := i in n# duplicate-variable# bound twice",
                "let (a, a2@(_, «a)) := (n, (n, n)) in n# duplicate-variable# bound twice",
                "let (a, b) := («a, 1) in b# unknown-name# unknown name",
                "let «(a, b) := n in a# type-mismatch# like the value of this",
                "let go «Cons h t := h in n# constructor-arity# has 2 fields",
                "let same x := x in if same true then same «1 else 0# type-mismatch# as argument 1",
                "case [n, «true] of { _ := n }# type-mismatch# as an item of this list",
                "case n of { m | «m := 1; _ := 2 }# type-mismatch# as a guard",
                "let «[a] := [n] in a# pattern-may-fail# Cons _ (Cons _ _)",
                "(\\«'a' -> 1) n# pattern-may-fail# does not cover",
                "«case (n > 0, [n]) of { (true, _) := 1; (_, []) := 2 }# missing-case# (false, Cons _ _)",
                "«case n of { m | m > 0 := 1 }# missing-case# when no guard holds",
                "case n of { 97 := 1; «'a' := 2; _ := 3 }# unreachable# this arm",
                "case n of { m@_ | m > 0 := 1; | m <= 0 := 2; «_ := 3 }# unreachable# this arm",
                "case \"a\" of { \"a\" := 1; «\"\\x61\" := 2; _ := 3 }# unreachable# this arm",
                "«case \"a\" of { \"a\" := 1 }# missing-case# does not cover",
                "case [n] of { [_] := 1; «all@(Cons _ Nil) := 2; _ := 3 }# unreachable# this arm",
                "case n of { m | m > 0 := 1; | m < 1 := 2; | «m > 5 := 3 }# unreachable# this guard"
            })
    void eachMistakeIsOneMessage(String body, String code, String words) {
        source("f : Int -> Int;\nf n := " + body + ";").reports(code).saying(words);
    }

    @Test
    void noMissingTokenBreaksTheChecks() {
        String text = """
        f : List -> Int;
        f all@(Cons _ t@[_]) := let go x@(a, _) := a in let y@_ := go (1, "a") in case t of { z@[] | y > 0 := 1; _ := 2 };
        """;
        for (SourceToken token : SourceTokens.of(text)) {
            String before = text.substring(0, token.span().offset());
            for (String broken :
                    List.of(before, before + text.substring(token.span().end()))) {
                assertFalse(
                        source(broken).open().diagnostics().stream()
                                .anyMatch(found -> found.code().equals("compiler-bug")),
                        broken);
            }
        }
    }

    @Test
    void bracketsNeedAList() {
        bare("f : Int;\nf := case «[1] of { _ := 1 };").reports("no-list-constructors");
        bare("data T := Nil | Cons Int Int;\nf : T;\nf := «[1];").reports("no-list-constructors");
    }

    @Test
    void aMissingTupleIsAdded() {
        source("f : Bool -> Int;\nf b := «case (b, b) of { (true, _) := 1 };")
                .reports("missing-case")
                .isCuredByItsFix();
    }

    @Test
    void guardsOnDifferentLabelsDiffer() {
        bare("data P := P { x : Int, y : Int };\n«f : P -> Int;\nf p | p.x > 0 := 1; | p.y <= 0 := 2;")
                .reports("missing-case");
    }

    @Test
    void onlyAModeInBracketsBelongsToTheLayout() {
        source("f : Int -> List;\nf mutable := lower Sll[mutable] (lower Sll [mutable, 1]);")
                .isClean();
    }

    @Test
    void unreservedWordsAreNamesWhereNamesStand() {
        source("""
        %generate outer := extern type Count := Int;
        extern : Count -> Int;
        extern as := case as of { 0 := 0; type := (\\arena.arena) type };
        """).isClean();
        source("%generate type\ntype Nil := 0;\ntype _ := 1;\ntype : List -> Int;")
                .isClean();
    }

    @Test
    void escapesAreThoseOfC() {
        assertEquals(
                List.of(195, 169, 10, 0, 255, 34, 92, 226, 130, 172), Escapes.bytes("é\\n\\0\\xff\\\"\\\\\\u20ac"));
        assertEquals(OptionalLong.of(0x1F600), Escapes.character("😀"));
    }
}
