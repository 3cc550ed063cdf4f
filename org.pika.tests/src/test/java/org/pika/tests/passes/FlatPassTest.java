package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.lang.errors.CompileException;
import org.pika.lang.middle.flat.FlatPrinter;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.passes.Accumulate;
import org.pika.lang.middle.passes.ChooseLayouts;
import org.pika.lang.middle.passes.Inline;

class FlatPassTest {
    private static final String MAP =
            "map : (Int -> Int) -> List -> List; map f Nil := Nil; map f (Cons h t) := Cons (f h) (map f t);\n";

    private static String flattened(String source) {
        return FlatPrinter.print(new Sample(source).flattened());
    }

    private static FlatProgram laidOut(String source) {
        return ChooseLayouts.run(new Sample(source).flattened());
    }

    private static String errorCode(String source) {
        return assertThrows(CompileException.class, new Sample(source)::translation)
                .diagnostics()
                .get(0)
                .code();
    }

    @Test
    void whatAClosureCapturesBecomesAParameter() {
        FlatProgram program =
                new Sample(MAP + "%generate f\nf : Int -> List -> List; f k xs := map (\\n -> n * k) xs;").flattened();
        assertEquals(
                List.of(List.of("k", "xs"), List.of("k", "list"), List.of("k", "n")),
                program.routines().values().stream()
                        .map(routine -> routine.parameters().stream()
                                .map(each -> each.name())
                                .toList())
                        .toList());
    }

    @Test
    void nestedUsesOfOneFunctionAreNoGrowingClosure() {
        String twice = "twice : (Int -> Int) -> Int -> Int; twice g n := g (g n);\n%generate f\nf : Int -> Int;\n";
        assertTrue(flattened(twice + "f := " + "twice (".repeat(14) + "\\n -> n + 1" + ")".repeat(14) + ";")
                .contains("ADD(n, 1)"));
    }

    @Test
    void aClosureThatDoublesIsRefused() {
        assertEquals("growing-closure", errorCode("""
                go : (Int -> Int) -> Int -> Int;
                go g n := if n == 0 then g 0 else go (\\m -> g (g m)) (n - 1) + go (\\m -> g m) (n - 1);
                %generate f
                f : Int -> Int; f n := go (\\m -> m) n;
                """));
    }

    @Test
    void nestedPatternsTestEachValueOnce() {
        assertEquals("""
                f(list)
                  if list is Nil()
                    return 0
                  if list is Cons(a, list)
                    if list is Nil()
                      return 0
                    if list is Cons(b, list)
                      return ADD(a, b)
                """, flattened("%generate f\nf : List -> Int; f (Cons a (Cons b _)) := a + b; f _ := 0;"));
    }

    @Test
    void guardsThatCoverEverythingLeaveNoTrap() {
        assertEquals(
                """
                f(a, b)
                  if LESS(a, b)
                    return 1
                  if EQUAL(a, b)
                    return 2
                  return 3
                """, flattened("%generate f\nf : Int -> Int -> Int; f a b | a < b := 1; | a == b := 2; | b < a := 3;"));
    }

    @Test
    void aGuardAndItsNegationCallOnce() {
        assertEquals(
                """
                f(n)
                  pResult = p(n)
                  if pResult
                    return 1
                  return 2
                """, flattened("p : Int -> Bool;\n%generate f\nf : Int -> Int; f n | p n := 1; | not (p n) := 2;"));
    }

    @Test
    void aValueTakesTheLayoutOfWhereItGoes() {
        String printed =
                FlatPrinter.print(laidOut(Sample.DLL + "%generate f [Sll] Dll\nf : List -> List; f xs := Cons 1 xs;"));
        assertEquals("""
                f@0(xs: Sll): Dll
                  xs: Dll = convert(xs)
                  cons: Dll = Cons(1, xs)
                  return cons
                """, printed);
    }

    @Test
    void anUnconstrainedValueTakesTheEnclosingLayoutOrIsAnError() {
        String source =
                Sample.DLL + Sample.LENGTH + "%%generate f [%s] Int\nf : %s -> Int; f a := length (Cons 1 Nil);";
        assertTrue(FlatPrinter.print(laidOut(source.formatted("Dll", "List"))).contains("cons: Dll = Cons(1, nil)"));
        assertEquals("ambiguous-layout", errorCode(source.formatted("Int", "Int")));
    }

    @Test
    void inliningDecidesAMatchOnAKnownConstructor() {
        String source = "first : List -> Int; first Nil := 0; first (Cons h _) := h;\n"
                + "%generate f\nf : Int -> Int; f n := first (Cons (n + 1) Nil);";
        assertEquals("f@0(n)\n  return ADD(n, 1)\n", FlatPrinter.print(Inline.run(laidOut(source))));
    }

    @Test
    void inliningDecidesATestOfALiteralArgument() {
        String source = "isSet : Int -> Bool; isSet n := not (n == 0);\n"
                + "%generate f\nf : Int -> Int; f n := if isSet 0 then n else n + 1;";
        assertEquals("f@0(n)\n  return ADD(n, 1)\n", FlatPrinter.print(Inline.run(laidOut(source))));
    }

    @Test
    void aSumGetsAnAccumulatorAndADifferenceDoesNot() {
        String fold = "%%generate f\nf : List -> Int; f Nil := 0; f (Cons h t) := h %s f t;";
        assertTrue(
                FlatPrinter.print(Accumulate.run(laidOut(fold.formatted("+")))).contains("f@0/onto(ADD(h, total), t)"));
        assertFalse(
                FlatPrinter.print(Accumulate.run(laidOut(fold.formatted("-")))).contains("onto"));
    }
}
