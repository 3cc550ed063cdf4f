import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Programs that grow in one direction. */
enum Family {
    FUNCTIONS(size -> repeat(size, "", Family::function)),
    GUARDS(size -> """
            %generate f
            f : Int -> List -> List;
            f n list
            """ + repeat(size, "", i -> "  | n % 9973 == " + i + " := Cons " + i + " list;\n")
            + "  | otherwise := Nil;\n"),
    LETS(size -> """
            %generate f
            f : Int -> List;
            f n0 := let l0 := Nil in
            """
            + repeat(size, "", i -> "  let n%2$d := n%1$d * 3 + %1$d in let l%2$d := Cons n%2$d l%1$d in\n"
                    .formatted(i, i + 1))
            + "  l" + size + ";\n"),
    FIELDS(size -> """
            data Wide := Wide %1$s;
            Row : Wide >-> layout[x];
            Row (Wide %2$s) := %3$s;
            %%generate f [Row[mutable]] Row
            f : Wide -> Wide;
            f (Wide %2$s) := Wide %4$s;
            """.formatted(
                    repeat(size, " ", i -> "Int"),
                    repeat(size, " ", i -> "a" + i),
                    repeat(size, ", ", i -> "(x+" + i + ") :-> a" + i),
                    repeat(size, " ", i -> "(a" + (size - 1 - i) + " + 1)")));

    private static final String LISTS = """
            data List := Nil | Cons Int List;
            Sll : List >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;
            """;

    /** A fold, a map and a filter in place, with # for the function's number. */
    private static final List<String> SHAPES = List.of("""
            %generate f#
            f# : List -> Int;
            f# Nil := #;
            f# (Cons n rest) := n + f# rest;
            """, """
            %generate f#
            f# : List -> List;
            f# Nil := Nil;
            f# (Cons n rest) := Cons (n * #) (f# rest);
            """, """
            %generate f# [Sll[mutable]] Sll
            f# : List -> List;
            f# Nil := Nil;
            f# (Cons n rest) := if n < # then Cons n (f# rest) else f# rest;
            """);

    private final IntFunction<String> body;

    Family(IntFunction<String> body) {
        this.body = body;
    }

    String program(int size) {
        return LISTS + body.apply(size);
    }

    private static String function(int number) {
        return SHAPES.get(number % SHAPES.size()).replace("#", Integer.toString(number));
    }

    private static String repeat(int count, String separator, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
    }
}
