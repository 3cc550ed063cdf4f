package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.tests.support.SourceTexts.repeat;

import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LinearOutputTest {

    static Stream<Named<IntFunction<String>>> programs() {
        return Stream.of(
                Named.of("guards", n -> "f : Int -> Int; f n " + repeat(n, i -> "| n * 3 == " + i + " := " + i + ";")),
                Named.of(
                        "branches in lets",
                        n -> "g : Int -> Int; f : Int -> Int; f a := "
                                + repeat(n, i -> "let a := if a > " + i + " then g a else 100 / a in ") + "a;"),
                Named.of(
                        "shared constructors",
                        n -> Sample.LENGTH + "f : List -> Int; f a := "
                                + repeat(n, i -> "let a := Cons (length a) a in ") + "length a;"),
                Named.of(
                        "calls that would sink into every branch",
                        n -> Sample.LENGTH + Sample.APPEND + "f : List -> Int; f a := let b := a in "
                                + repeat(n, i -> "let b := append b (Cons " + i + " Nil) in ")
                                + repeat(n, i -> "if length a == " + i + " then length b else ") + "0;"),
                Named.of(
                        "a long lookup that is inspected in many places",
                        n -> Sample.LENGTH + "skip : Int -> List -> List; skip _ Nil := Nil; skip k (Cons h t) "
                                + repeat(4 * n, i -> "| h * k == " + i + " := t;") + "| otherwise := skip k t;"
                                + "f : List -> Int; f a := " + repeat(n, i -> "length (skip " + i + " a) + ") + "0;"),
                Named.of(
                        "patterns whose decision tree is exponential",
                        n -> "f : List -> Int;"
                                + repeat(
                                        n,
                                        row -> "f "
                                                + repeat(
                                                        16,
                                                        column -> "(Cons "
                                                                + (column == row % 16 || column == (row * 7 + 3) % 16
                                                                        ? row
                                                                        : "_")
                                                                + " ")
                                                + "_" + ")".repeat(16) + " := " + row + ";")
                                + "f _ := 0;"));
    }

    @ParameterizedTest
    @MethodSource("programs")
    void fourTimesTheSourceGivesAboutFourTimesTheSsl(IntFunction<String> program) {
        Sample small = new Sample("%generate f\n" + program.apply(40));
        Sample large = new Sample("%generate f\n" + program.apply(160));
        double growth = (double) large.ssl().length() / small.ssl().length();
        assertTrue(growth < 5, "grew " + growth + " times");
        assertTrue(small.proof().derivations().size() > 4);
    }
}
