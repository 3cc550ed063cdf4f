package org.pika.tests.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleShrinkerTest {
    /** With {@code false} for a C compiler, every program that gets as far fails. */
    private final Theorem theorem = new Theorem("false");

    private Sample shrunk(Sample sample, String culprit) {
        Predicate<Sample> fails = candidate ->
                candidate.toString().contains(culprit) && theorem.failsAt(Failure.Stage.SANITIZED_C, candidate);
        assertTrue(fails.test(sample));
        Sample small = SampleShrinker.shrink(sample, fails);
        assertTrue(fails.test(small));
        return small;
    }

    @Test
    void onlyTheCulpritIsLeftInAFileAndItsImport() {
        Sample sample = new Sample(Map.of("a.pika", """
                import "a_lib.pika";

                %generate total
                total : List -> Int;
                total Nil := 0;
                total (Cons h t)
                  | h < 0 := total t;
                  | otherwise := let rest := total t in rest + (if h > 9 then scaled h % 77 else h);
                """)).with("a_lib.pika", """
                data List := Nil | Cons Int List;

                Sll : List >-> layout[x];
                Sll Nil := emp;
                Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;

                scaled : Int -> Int;
                scaled n := n * 3;
                """);
        assertEquals(
                "-- a.pika import \"a_lib.pika\"; total : List -> Int; total (Cons h t) := 1 % 77;"
                        + " -- a_lib.pika data List := Nil | Cons Int List;",
                shrunk(sample, "% 77").toString().replaceAll("\\s+", " ").strip());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aGeneratedProgramShrinksToNothingIfEveryProgramFails(long seed) {
        assertEquals(
                "",
                String.join("", shrunk(Sample.generated(seed), "").files().values())
                        .strip());
    }
}
