package org.pika.tests.frontend;

import static org.pika.tests.frontend.Snippet.source;

import org.junit.jupiter.api.Test;

/** Literals and comparisons. */
class ExpressionCheckTest {
    @Test
    void greatestAndLeastIntegers() {
        source("f : Int -> Int;\nf (-9223372036854775808) := 9223372036854775807;\nf n := n * -9223372036854775808;")
                .isClean();
    }

    @Test
    void literalTooLarge() {
        source("f : Int -> Int;\nf n := n - «9223372036854775808;").reports("literal-too-large");
    }

    @Test
    void leastIntegerNeedsItsMinusDirectly() {
        source("f : Int -> Int;\nf n := -(«9223372036854775808);").reports("literal-too-large");
    }

    @Test
    void patternTooLarge() {
        source("f : Int -> Int;\nf «99999999999999999999 := 0;").reports("literal-too-large");
    }

    @Test
    void chainedComparison() {
        source("f : Int -> Bool;\nf n := 0 < n «< 3;").reports("chained-comparison");
    }

    @Test
    void parenthesisedComparison() {
        source("f : Int -> Bool;\nf n := (0 < n) == (n < 3);").isClean();
    }
}
