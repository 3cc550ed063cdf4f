package org.pika.tests.frontend;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.core.Program;
import org.pika.lang.front.Frontend;

class GenericCheckTest {
    private static final String PRELUDE = """
            data List a := Nil | Cons a (List a);
            data Point := Point { across : Int, down : Int };
            data Size := Size { across : Int, high : Int };
            data Shape := Dot { at : Point } | Disc { at : Point, radius : Int } | Bar { wide : Int };
            same : a -> a;
            same x := x;
            twin : a -> Bool;
            twin x := x == x;
            """;

    private static Snippet source(String text) {
        return Snippet.bare(PRELUDE + text.replace("; ", ";\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "f : a -> b -> a; f _ y := «y;# type-mismatch# expected `a` as the result of `f`, but found `b`",
                "f : int -> Int; f n := «n + 1;# type-mismatch# did you mean `Int`",
                "f : List (a, Int) -> List a; f xs := Cons «1 Nil;# type-mismatch# must be `List a` as the result of `f`",
                "f : List (a, Int) -> Int; f xs := «xs;# type-mismatch# found `List (a, Int)`",
                "f : Bool; f := let xs := if true then 1 else «false in true;# type-mismatch# `1` on line 10 has type `Int`",
                "f : (Int, Bool); f := (1, «2);# type-mismatch# as part 2 of this tuple",
                "f : (Int, Int) -> Int; f «(a, b, c) := a;# type-mismatch# found `(_, _, _)`",
                "f : «List -> Int; f _ := 0;# type-arguments# takes 1 argument, but is given none",
                "f : List «List Int; f := Nil;# type-arguments# in parentheses",
                "f : «Point Int; f := f;# type-arguments# takes no arguments",
                "type F := Int -> «; f : F; f n := n;# unexpected-text# a type",
                "data Box := Box «a;# unbound-type-variable# `Box a := ...`",
                "data Two a «a := Two a;# duplicate-variable# `a`",
                "%generate same [«a] Int# unbound-type-variable# stands for nothing",
                "%generate «same# generic-export# `%generate same [Int] Int`",
                "%generate same [Int] «Bool# instance-mismatch# `Int`",
                "«f : a -> a;# invalid-foreign-function# type variable `a`",
                "type «A := List B; type B := (A, Int); f : A; f := Nil;# cyclic-type-name# through `B`",
                "type D a := (a, a); type E a := D (D (D (D a))); type «F := E (E (E (E Int)));# type-too-large# ",
                "type F := Int -> Int; data Box := Box «F;# function-in-data# `Box`",
                "f : Int; f := case «Cons same Nil of { _ := 1 };# function-as-value# `Cons` would store a function",
                "f : Int; f := case «(same, 1) of { _ := 1 };# function-as-value# this tuple would store",
                "f : «List (Int -> Int) -> Int; f _ := 0;# function-as-value# `List` would store",
                "g : a -> Bool; g x := twin (same x); f : Bool; f := «g same;# function-as-value# on line 8",
                "f : a -> Int; f x := g x; g : b -> Int; g y := «f (Cons y Nil);# growing-type# `a` of `f` is `List b`",
                "data Nest a := Flat | Deep a «(Nest (a, a));# growing-type# `Nest`",
                "f : «Ord a => a -> a;# foreign-syntax# no type classes",
                "f : Point -> Int; f (Point «{ down := d }) := d;# unexpected-text# fields in order",
                "f : Point -> Int; f p := «down p;# unknown-name# `value.down`",
                "f : Int -> Int -> Int; f a b := f «(a, b) b;# type-mismatch# a comma makes a tuple",
                "f : Point -> Int; f p := p.«dwon;# unknown-label# did you mean `down`",
                "f : Int; f := let g := \\p -> p.«hihg in 1;# unknown-label# did you mean `high`",
                "f : Int; f := let g := \\p -> p.«across in 1;# ambiguous-label# `Point` and `Size`",
                "f : Int -> Int; f n := n.«across;# not-a-record# `Int`",
                "f : Point; f := «Point { down := 1 };# missing-label# `across`",
                "f : Point -> Point; f p := p { down := 1, «down := 2 };# repeated-label# `down`",
                "f : Point -> Point; f p := p { down := «true };# type-mismatch# as the field `down`",
                "data R := R { a : Int, «a : Int };# repeated-label# `a`",
                "data R := P { a : Int } | Q { «a : Bool };# label-conflict# `Bool` here",
                "f : Shape -> Shape; f s := s { «radius := 1, wide := 2 };# labels-apart# `Shape`",
                "f : Shape -> Point; f s := s.«at;# partial-label# `Bar`"
            })
    void aMistakeIsOneMessage(String text, String code, String words) {
        source(text).reports(code).saying(words == null ? "" : words);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "f : Int; f := same same 1;",
                "f : Shape -> Int; f s@(Bar _) := s.wide; f s := case s of { Disc _ _ := s.radius; _ := 0 };",
                "data Tag a := Tag; f : Tag (Int -> Int); f := Tag;",
                "f : Int; f := let g := \\p -> p.across in g (Size 1 2);",
                "f : Int; f := let g := \\p -> p.across + p.high in 1;",
                "f : a -> b -> Int; f x y := f y x + f 1 y;",
                "data Box a := Box { item : a, n : Int }; f : Box Int -> Box Bool; f b := b { item := b.item > 0 };",
                "type Step a := a -> (a, Int); f : Step Bool; f b := (b, 1);"
            })
    void isAccepted(String text) {
        source(text).isClean();
    }

    @Test
    void aSlipDoesNotHideTheTypeNameAfterIt() {
        source("f : Int«\ntype A a := (a, Int); f := 1; g : A Int; g := (1, 2);")
                .reports("missing-semicolon");
        source("data R := R «{ a : Int; type A := Int; f : A; f := 1;").reports("never-closed");
    }

    @Test
    void aVariableNamedTypeMayStartALineOfAGuard() {
        source("f : (List Int -> Bool) -> Int; f type |\ntype Nil := 1; f\ntype := 2;")
                .isClean();
    }

    @Test
    void aMisspeltLabelIsCured() {
        source("f : Point -> Int; f p := p.«dwon;").reports("unknown-label").isCuredByItsFix();
    }

    @Test
    void anInstanceIsMadeOnceAndOnlyWhereItIsUsed() {
        Program program = source(
                        "data List_Int := Other; f : List Int -> Bool; f xs := twin (same xs) && twin xs && same true;")
                .program();
        assertEquals(
                List.of("f", "twin_List_Int_2", "same_List_Int_2", "same_Bool", "equal_List_Int_2"),
                List.copyOf(program.functions().keySet()));
        assertEquals("List Int", program.types().get("List_Int_2").type().show());
    }

    @Test
    void typesThatDoubleWithEachCallKeepShortNamesUpToTheLimit() {
        assertTrue(doubling(8).program().functions().keySet().stream().allMatch(name -> name.length() < 80));
        Frontend.Result result = new Frontend().load(Snippet.FILE, doubling(40).sources());
        assertEquals(
                List.of("type-too-large on line 28"),
                result.diagnostics().stream()
                        .map(each -> each.code() + " on line " + each.position().line())
                        .toList());
    }

    private static Snippet doubling(int calls) {
        StringBuilder text = new StringBuilder("f : Int; f := f0 1; ");
        for (int i = 0; i < calls; i++) {
            text.append("f%d : a -> Int; f%1$d x := f%d (x, x); ".formatted(i, i + 1));
        }
        return source(text + "f%d : a -> Int; f%1$d _ := 1;".formatted(calls));
    }
}
