package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class FoldingTest {
    @Test
    void foldsWhatTakesSeveralLines() {
        Buffer buffer = Buffer.of("""
                import "a.pika";
                import "b.pika";
                -- One.
                -- Two.

                -- Alone.
                f : Int; -- trailing
                -- inside
                f := 1;
                g : Int;
                {- a
                   b -}
                """);
        assertEquals(
                List.of(
                        "IMPORTS import \"a.pika\";\nimport \"b.pika\";",
                        "COMMENT -- One.\n-- Two.",
                        "DECLARATION f : Int; -- trailing\n-- inside\nf := 1;",
                        "COMMENT {- a\n   b -}"),
                buffer.analyse().folds().stream()
                        .map(fold -> fold.kind() + " " + fold.span().in(buffer.text()))
                        .toList());
    }
}
