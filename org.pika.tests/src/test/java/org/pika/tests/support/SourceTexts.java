package org.pika.tests.support;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pieces of Pika source that many tests need. */
public final class SourceTexts {
    /** A list type with one layout, in four lines. */
    public static final String LIST_TYPE = """
            data List := Nil | Cons Int List;
            Sll : List >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;
            """;

    private SourceTexts() {}

    /** The pieces for 0 and each further number below {@code count}, joined. */
    public static String repeat(int count, IntFunction<String> piece) {
        return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
    }
}
