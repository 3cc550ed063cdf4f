package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pika.lang.core.Program;
import org.pika.lang.errors.CompileException;
import org.pika.lang.front.Frontend;
import org.pika.lang.middle.flat.Body;
import org.pika.lang.middle.flat.FlatProgram;
import org.pika.lang.middle.flat.FlatVerifier;
import org.pika.lang.middle.flat.Operation;
import org.pika.lang.middle.flat.Routine;
import org.pika.lang.middle.passes.ChooseLayouts;
import org.pika.lang.middle.passes.Translator;

/** Inference of layouts that have arguments: which conversions a program makes, and what its new values lie in. */
class LayoutArgumentsTest {
    private static final String PRELUDE = """
            import "std/array" as Array;
            data List a := Nil | Cons a (List a);
            data Maybe a := Nothing | Just a;
            data Person := Person { name : String, marks : List U8 };
            Sll : List a >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;
            Counted : List a >-> layout shared;
            size : List a -> Int;
            size xs := foldl (\\n _ -> n + 1) 0 xs;
            foldl : (b -> a -> b) -> b -> List a -> b;
            foldl _ b Nil := b;
            foldl f b (Cons a rest) := foldl f (f b a) rest;
            map : (a -> b) -> List a -> List b;
            map _ Nil := Nil;
            map f (Cons a rest) := Cons (f a) (map f rest);
            reverse : List a -> List a;
            reverse xs := foldl (\\done a -> Cons a done) Nil xs;
            partition : (a -> Bool) -> List a -> (List a, List a);
            partition _ Nil := (Nil, Nil);
            partition p (Cons a rest) := let (yes, no) := partition p rest in if p a then (Cons a yes, no) else (yes, Cons a no);
            filter : (a -> Bool) -> List a -> List a;
            filter _ Nil := Nil;
            filter p (Cons a rest) := if p a then Cons a (filter p rest) else filter p rest;
            first : List a -> Maybe a;
            first Nil := Nothing;
            first (Cons a _) := Just a;
            upTo : Int -> List Int;
            upTo n := if n == 0 then Nil else Cons n (upTo (n - 1));
            grown : List (List Int) -> List Int;
            grown Nil := Nil;
            grown (Cons row _) := Cons 1000 row;
            alike : List a -> List a -> Bool;
            alike xs ys := size xs == size ys;
            encode : Array Int -> Array Int -> Array Int;
            encode text table := Array.push (Array.at 0 (Array.put 0 1000 table) % 256) text;
            counts : String -> Array Int;
            counts text := Array.foldl (\\seen c -> Array.update c (\\n -> n + 1) seen) (Array.filled 256 0) text;
            anyItems : Sll a -> Int;
            anyItems xs := size xs;
            """;

    private static FlatProgram laidOut(String text) {
        Frontend.Result result = new Frontend().load(Path.of("main.pika"), file -> PRELUDE + text);
        Program program = result.program().orElseThrow(() -> new AssertionError(result.diagnostics()));
        FlatProgram laidOut = ChooseLayouts.run(Translator.meaning(program));
        FlatVerifier.verify(laidOut, true);
        return laidOut;
    }

    /** The layouts of the values that {@code f} names, and then each conversion in the program. */
    private static String choices(FlatProgram program) {
        Set<String> made = new TreeSet<>();
        Set<String> conversions = new TreeSet<>();
        for (Routine routine : program.routines().values()) {
            for (Body node : routine.body().nodes()) {
                if (node instanceof Body.Let let && let.operation() instanceof Operation.Convert convert) {
                    conversions.add(convert.source().variable().layout() + ">"
                            + let.variable().layout());
                } else if (node instanceof Body.Let let
                        && let.variable().isData()
                        && routine.origin().function().equals("f")) {
                    made.add(let.variable().layout());
                }
            }
        }
        return Stream.concat(made.stream(), conversions.stream()).collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
            Sll U8 -> Int               # size (reverse x)                                      # Sll_U8
            Sll U8 -> Int               # size (map (\\n -> n * 1000) x)                        # Sll_Int
            Sll U8 -> Int               # size (upTo (size x))                                  # Sll_Int
            Sll U8 -> Int               # size (map (\\n -> n > 0) x)                           # Sll_Bool
            Sll U8 -> Int               # size (Cons 1 x)                                       # Sll_U8
            Int -> Sll U8               # filter (\\n -> n < 256) (upTo x)                      # Sll_Int Sll_U8
            Sll I32 -> Sll I32          # foldl (\\done n -> Cons n done) Nil x                 # Sll_I32
            Sll I32 -> Int              # let (a, _) := partition (\\n -> n > 0) x in size a    # Tuple2_Sll_I32_Sll_I32
            Sll I32 -> Counted I32      # let (a, _) := partition (\\n -> n > 0) x in a         # Tuple2_Counted_I32_Sll_I32
            Sll I32 -> Int              # case (reverse x, size x) of { (a, n) := size a + n }  # Sll_I32 Tuple2_Sll_I32_Int
            Sll (Counted U8) -> Int     # case first x of { Just row := size row; _ := 0 }      # Maybe_Counted_U8
            Sll U8 -> Int               # case first x of { Just n := n; _ := 0 }               # Maybe_Int
            Sll (Sll U8) -> Int         # size (grown x)                                        # Sll_Int Sll_U8>Sll_Int
            Int -> Int                  # size (Cons (lower (Counted I16) (upTo x)) (lower (Sll (Counted I16)) Nil)) # Counted_I16 Sll_Counted_I16
            Sll U8 -> Int               # size (if size x > 3 then x else reverse x)            # Sll_U8
            Sll U8 -> Int               # size (if size x > 3 then x else [1000])               # Sll_Int Sll_U8>Sll_Int
            Sll U8 -> Int               # let go n xs := if n == 0 then xs else go (n - 1) (Cons n xs) in size (go 3 x) # Sll_U8
            Sll U8 -> Bool              # alike x Nil                                           # Sll_Int
            Counted U8 -> Int           # anyItems x                                            # Counted_U8>Sll_U8
            Sll Person -> Int           # size (map (\\p -> p.name) x)                          # Sll_Array_U8
            Array U8 -> Int             # Array.size (Array.put 0 1 (Array.push 2 x))           # Array_U8
            Array U8 -> Int             # let (n, rest) := Array.pop x in n + Array.size rest   # Tuple2_Int_Array_U8
            Sll Int -> Array U8         # foldl (\\a n -> Array.push n a) Array.empty x         # Array_U8
            Int -> Array U8             # Array.put 0 x (Array.filled 9 0)                      # Array_U8
            String -> Int               # Array.size (encode x (Array.filled 9 0))              # Array_U8 Array_Int
            String -> Int               # let go t := Array.at 0 (Array.put 0 (Array.size x) t) in go (Array.filled 9 0) # Array_Int
            Sll Int -> (Int, String)    # foldl (\\(k, a) n -> (k + 1, Array.push n a)) (0, Array.empty) x # Array_U8 Tuple2_Int_Array_U8
            Array (Sll U8) -> Int       # size (Array.at 0 x)                                   # Sll_U8
            Int -> Array String         # Array.generate x (\\n -> Array.push n "a")            # Array_Array_U8 Array_U8
            String -> Int               # Array.size (counts x)                                 # Array_Int
            """)
    void layoutsFlowFromArgumentsAndFromUses(String signature, String body, String expected) {
        FlatProgram program = laidOut("%%generate f\nf : %s;\nf x := %s;".formatted(signature, body));
        assertEquals(Set.of(expected.split(" ")), Set.of(choices(program).split(" ")));
    }

    @Test
    void anArgumentThatNothingChoosesIsAnError() {
        CompileException refused = assertThrows(
                CompileException.class, () -> laidOut("%generate f\nf : Int -> Int;\nf n := size (upTo n);"));
        assertTrue(
                refused.getMessage().contains("`List Int`: it could be `Sll Int` or `Counted Int`"),
                refused.getMessage());
    }
}
