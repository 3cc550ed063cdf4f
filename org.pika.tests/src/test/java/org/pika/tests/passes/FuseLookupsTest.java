package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.pika.lang.core.MemoryNote.Kind.COPY;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.lang.middle.flat.Addition;

class FuseLookupsTest {
    private static final String SKIP = Sample.LENGTH + Sample.APPEND + """
            skip : List -> List; skip (Cons 0 t) := skip t; skip xs := xs;
            """;

    /** How often a lookup is specialised. */
    private static long fusions(String source) {
        return new Sample(source)
                .translation().meaning().additions().stream()
                        .filter(addition -> addition.role() instanceof Addition.Composes)
                        .filter(addition -> addition.routine().origin().stem().startsWith("skip_for_"))
                        .filter(addition -> !addition.routine().name().contains("/part"))
                        .count();
    }

    @Test
    void severalUsesShareOneLookup() {
        assertEquals(
                1,
                fusions(
                        SKIP
                                + "%generate f\nf : List -> Int; f xs := let ys := skip xs in length ys * length ys + length xs;"));
    }

    @Test
    void aResultThatIsKeptIsCopied() {
        String keeping = SKIP + "%generate f\nf : List -> List; f xs := Cons 1 (skip xs);";
        assertEquals(0, fusions(keeping));
        assertEquals(1, new Sample(keeping).noted(COPY).size());
    }

    @Test
    void aLenderThatDiesIsConsumedInstead() {
        String dying = SKIP + "%generate f\nf : Int -> Int; f n := length (skip (Cons n (Cons n Nil)));";
        assertEquals(0, fusions(dying));
        assertEquals(List.of(), new Sample(dying).noted(COPY));
    }

    @Test
    void aLenderIsStillUpdatedInPlaceAfterwards() {
        String updating = SKIP + """
                %generate f [Sll[mutable]] Sll
                f : List -> List; f xs := case skip xs of { Cons n _ := Cons n xs; Nil := xs };
                """;
        assertEquals(2, fusions(updating));
        assertEquals(List.of(), new Sample(updating).noted(COPY));
    }

    @Test
    void aLookupThatCallsCIsNotRepeated() {
        assertEquals(0, fusions("""
                blank : Int -> Bool;
                skip : List -> List; skip xs := case xs of { Cons n t := if blank n then skip t else xs; Nil := xs };
                %generate f [Sll[mutable]] Sll
                f : List -> List; f xs := case skip xs of { Cons n _ := Cons n xs; Nil := xs };
                """));
    }

    @Test
    void aCountedResultIsLeftAlone() {
        assertEquals(0, fusions("""
                data Chain := End | Link Int Chain;
                skip : Chain -> Chain; skip (Link 0 t) := skip t; skip c := c;
                %generate f
                f : Chain -> Int; f c := case skip c of { Link n _ := n; End := 0 };
                """));
    }
}
