package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.lang.core.MemoryNote.Kind.COPY;
import static org.pika.tests.support.SourceTexts.repeat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.synth.kernel.Alloc;
import org.pika.synth.kernel.Call;

class ScheduleTest {
    private static final String OWNING = Sample.LENGTH + """
            up : List -> List; up Nil := Nil; up (Cons h t) := Cons (h + 1) (up t);
            %generate f [Sll[mutable]] Sll
            f : List -> List;
            """;

    /** The calls in `f`, path by path. */
    private static String calls(String equations) {
        return String.join(
                " ",
                new Sample(OWNING + equations)
                        .steps("f", Call.class).stream()
                                .map(call -> call.callee().replaceAll("_(reading|consuming)", ""))
                                .toList());
    }

    @Test
    void aReadComesBeforeTheCallThatConsumes() {
        assertEquals("length up", calls("f xs := let ys := up xs in Cons (length xs) ys;"));
    }

    @Test
    void anOrderThatSavesNothingIsKept() {
        assertEquals("up length", calls("f xs := let ys := up xs in Cons (length (Cons 1 Nil)) ys;"));
    }

    @Test
    void aReadNeverRisesAboveItsTest() {
        assertEquals(
                "up g length Sll_free Sll_free",
                calls("g : Sll -> Bool; f xs := let ys := up xs in if g ys then Cons (length xs) ys else ys;"));
    }

    @Test
    void aLookupComesBeforeAnUpdate() {
        assertEquals("skip up g", calls("""
                skip : List -> List; skip (Cons 0 t) := skip t; skip xs := xs;
                g : Sll[mutable] -> Sll[mutable] -> Sll;
                f xs := g (up xs) (skip xs);
                """));
    }

    @Test
    void functionsInCKeepTheirOrder() {
        String inC = "eat : Sll[mutable] -> Sll; look : Sll -> Int; peek : List -> Int; peek xs := look xs + peek xs;";
        assertEquals("Sll_copy eat peek Sll_free", calls(inC + "f xs := let ys := eat xs in Cons (peek xs) ys;"));
        assertEquals("length eat", calls(inC + "f xs := let ys := eat xs in Cons (length xs) ys;"));
    }

    @Test
    void aCallUnderTheResultStaysLastEvenIfItOnlyReads() {
        assertEquals(
                "g h",
                String.join(
                        " ",
                        new Sample("""
                g : Sll[mutable] -> Int;
                %generate h [Int, Sll] Sll
                h : Int -> List -> List;
                h 0 _ := Nil;
                h n xs := Cons (g xs) (h (n - 1) xs);
                """)
                                .steps("h", Call.class).stream()
                                        .map(Call::callee)
                                        .filter(callee -> !callee.equals("Sll_copy"))
                                        .toList()));
    }

    @Test
    void theTrapOfAValueThatABranchDoesNotUseIsSkippedThere() {
        assertEquals("failing", calls("""
                failing : List -> List; failing (Cons h t) := Cons h (failing t);
                f xs := let ys := failing xs in case xs of { Cons 0 _ := ys; _ := xs };
                """));
    }

    @Test
    void aReadAfterAMatchOnTheResultCostsACopyUnlessItIsNamedBefore() {
        String after = "f xs := case skip xs of { Nil := Nil; Cons _ t := Cons (length xs) t };";
        String before = "f xs := let n := length xs in case skip xs of { Nil := Cons n Nil; Cons _ t := Cons n t };";
        String skip = OWNING + "skip : List -> List; skip (Cons 0 t) := up (skip t); skip xs := xs;";
        assertEquals(
                List.of("xs"),
                new Sample(skip + after).noted(COPY).stream().distinct().toList());
        assertEquals(List.of(), new Sample(skip + before).noted(COPY));
    }

    @Test
    void aChoiceInTheMiddleOfALongFunctionCostsACopyUnlessTheCallStandsInIt() {
        String rest = " in up (up (up (up (up zs))));";
        String above = "f xs := let ys := up xs in let zs := if length xs > 3 then xs else ys";
        String inside = "f xs := let zs := if length xs > 3 then xs else up xs";
        assertEquals(
                1, new Sample(OWNING + above + rest).steps("up", Alloc.class).size());
        assertEquals(List.of(), new Sample(OWNING + inside + rest).steps("up", Alloc.class));
    }

    @Test
    void thirtyCallsDoNotAllSinkIntoThirtyBranches() {
        String source = "f xs := let ys := xs in " + repeat(30, i -> "let ys := up ys in ")
                + repeat(30, i -> "if length xs == " + i + " then Cons " + i + " ys else ") + "Nil;";
        int calls = calls(source).split(" ").length;
        assertTrue(calls < 400, calls + " calls");
    }

    @Test
    void aRecursiveCallAboveABranchBecomesTheLastOfEach() {
        String filter = "f Nil := Nil; f (Cons h t) := let rest := f t in if h > 0 then Cons h rest else rest;";
        assertEquals("f f", calls(filter));
        assertEquals(List.of(), new Sample(OWNING + filter).noted(COPY));
    }
}
