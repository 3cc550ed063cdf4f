package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.pika.lang.core.MemoryNote.Kind.CONVERSION;
import static org.pika.lang.core.MemoryNote.Kind.COPY;
import static org.pika.synth.ssl.Specification.Modifier.BOUNDED;
import static org.pika.synth.ssl.Specification.Modifier.PARTIAL;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.pika.lang.core.MemoryNote;
import org.pika.synth.kernel.Alloc;
import org.pika.synth.kernel.Call;
import org.pika.synth.kernel.Free;
import org.pika.synth.kernel.Write;
import org.pika.synth.text.SslPrinter;

class OwnershipTest {
    private static final String IN_PLACE = "%generate f [Sll[mutable]] Sll\nf : List -> List;\n";
    private static final String TREES = """
            data Tree := Leaf | Node Tree Int Tree;
            Bst : Tree >-> layout[x];
            Bst Leaf := emp;
            Bst (Node l k r) := x :-> l, (x+1) :-> k, (x+2) :-> r, Bst l, Bst r;
            """;

    private static List<String> callees(Sample sample, String procedure) {
        return sample.steps(procedure, Call.class).stream().map(Call::callee).toList();
    }

    private static List<String> written(Sample sample) {
        return sample.steps("f", Write.class).stream()
                .map(write -> SslPrinter.term(write.value()))
                .toList();
    }

    @Test
    void aConstructorThatSeveralBranchesUseIsBuiltInEach() {
        Sample sample = new Sample(IN_PLACE + """
                f Nil := Nil;
                f (Cons h t) := let whole := Cons (h + 1) t in if h > 9 then whole else if h > 0 then Cons 0 whole else t;
                """);
        assertEquals(List.of(), callees(sample, "f"));
        assertEquals(1, sample.steps("f", Alloc.class).size());
    }

    @Test
    void anUpdateInPlaceWritesOnlyWhatChanges() {
        Sample map = new Sample(IN_PLACE + "f Nil := Nil; f (Cons h t) := Cons (h + 1) (f t);");
        assertEquals(List.of("h +% 1"), written(map));
        assertEquals(List.of(), map.steps("f", Alloc.class));
    }

    @Test
    void aTreeIsUpdatedInPlaceWithoutWritingALink() {
        assertEquals(List.of("k *% 2"), written(new Sample(TREES + """
                %generate f [Bst[mutable]] Bst
                f : Tree -> Tree; f Leaf := Leaf; f (Node l k r) := Node (f l) (k * 2) (f r);
                """)));
    }

    @Test
    void aRotationNeitherAllocatesNorFrees() {
        Sample rotate = new Sample(TREES + """
                %generate f [Bst[mutable]] Bst
                f : Tree -> Tree; f (Node (Node a m b) n c) := Node a m (Node b n c); f other := other;
                """);
        assertEquals(List.of(), rotate.steps("f", Alloc.class));
        assertEquals(List.of(), rotate.steps("f", Free.class));
        assertFalse(written(rotate).contains("m") || written(rotate).contains("n"));
    }

    @Test
    void whatIsDroppedOnOneBranchIsFreedThere() {
        Sample rest = new Sample(IN_PLACE + "f (Cons h t) | h > 0 := t; | h < 0 := Nil; f xs := xs;");
        assertEquals(2, rest.steps("f", Free.class).size());
        assertEquals(List.of("Sll_free"), callees(rest, "f"));
    }

    @Test
    void aValueThatIsInspectedFirstIsStillMoved() {
        Sample sample = new Sample(Sample.LENGTH + IN_PLACE + "f xs := Cons (length xs) xs;");
        assertEquals(List.of(), sample.noted(COPY));
    }

    @Test
    void aValueThatIsKeptTwiceIsCopiedOnce() {
        Sample sample = new Sample(Sample.APPEND + IN_PLACE + "f xs := append xs xs;");
        assertEquals(List.of("Sll_copy", "append"), callees(sample, "f"));
        assertEquals(List.of("xs"), sample.noted(COPY));
        assertEquals(List.of(), sample.steps("append", Alloc.class));
    }

    @Test
    void aReadOnlyValueIsCopiedIntoTheResult() {
        Sample sample = new Sample("%generate f\nf : List -> List; f Nil := Nil; f (Cons _ rest) := rest;");
        assertEquals(List.of("rest"), sample.noted(COPY));
        assertEquals(
                "in `f`, this value is read-only, so the result gets a copy",
                sample.translation().notes().get(0).reason());
    }

    @Test
    void aReadOnlyValueIsNotCopiedToBeInspected() {
        Sample sample =
                new Sample(Sample.LENGTH + "%generate f\nf : List -> Int; f xs := length (Cons 1 (Cons 2 xs));");
        assertEquals(List.of(), sample.noted(COPY));
        assertEquals(2, sample.steps("f", Free.class).size());
    }

    @Test
    void aValueThatIsRebuiltFromItsFieldsIsThatValue() {
        Sample sample = new Sample(
                Sample.LENGTH + "%generate f\nf : List -> Int; f Nil := 0; f (Cons h t) := length (Cons h t);");
        assertEquals(List.of(), sample.steps("f", Alloc.class));
    }

    @Test
    void aBranchInTheMiddleKeepsTheSpareBlock() {
        Sample sample = new Sample(Sample.LENGTH + IN_PLACE + """
                f Nil := Nil;
                f (Cons h t) := let r := if h > 0 then Cons (h - 1) t else t in
                  if length r + length r * length (f Nil) > 3 then f r else if h == 7 then f (f r) else r;
                """);
        assertTrue(callees(sample, "f").contains("f_part"));
        assertEquals(List.of(), sample.steps("f_part", Alloc.class));
    }

    @Test
    void aCalleeThatMustAllocateIsHandedTheSpareBlock() {
        Sample sort = new Sample(IN_PLACE + """
                f Nil := Nil; f (Cons h t) := insert h (f t);
                insert : Int -> List -> List;
                insert n (Cons h t) | h < n := Cons h (insert n t);
                insert n xs := Cons n xs;
                """);
        assertEquals(List.of(), sort.steps("f", Free.class));
        assertEquals(List.of("insert"), callees(sort, "insert"));
        assertEquals(List.of(), sort.steps("insert", Alloc.class));
    }

    @Test
    void aDoublyLinkedTailIsRelinkedOneBlockDeep() {
        Sample sample = new Sample(Sample.DLL + "%generate f [Dll[mutable]] Dll\nf : List -> List; f xs := Cons 1 xs;");
        assertEquals(1, sample.steps("relink_Dll", Write.class).size());
        assertEquals(List.of(), callees(sample, "relink_Dll"));
    }

    @Test
    void aConversionIsNoted() {
        Sample sample = new Sample(Sample.DLL + "%generate f [Sll] Dll\nf : List -> List; f given := given;");
        assertEquals(List.of("given"), sample.noted(CONVERSION));
    }

    @Test
    void recursionThatIsNotStructuralIsPartialAndSoAreItsCallers() {
        Sample sample = new Sample(Sample.LENGTH + """
                %generate length
                %generate f
                down : Int -> List; down 0 := Nil; down n := Cons n (down (n - 1));
                f : Int -> Int; f n := length (down n);
                """);
        assertFalse(sample.specification("length").is(PARTIAL));
        assertTrue(sample.specification("down").is(PARTIAL));
        assertTrue(sample.specification("f").is(PARTIAL));
    }

    @Test
    void onlyRecursionDownATreeUsesTheCStack() {
        Sample sample = new Sample(TREES + """
                %generate f
                %generate g
                f : List -> Int; f Nil := 0; f (Cons h t) := h - f t;
                g : Tree -> Int; g Leaf := 0; g (Node l k r) := g l - g r;
                """);
        assertTrue(sample.specification("f").is(BOUNDED));
        assertTrue(sample.specification("Bst_free").is(BOUNDED));
        assertFalse(sample.specification("g").is(BOUNDED));
    }

    @Test
    void aNoteNamesTheFunctionAndNotItsInstance() {
        Sample sample = new Sample("""
                from : (Int -> Bool) -> List -> List;
                from p (Cons h t) | not (p h) := from p t;
                from _ xs := xs;
                %generate f
                f : List -> List; f xs := from (\\n -> n > 0) xs;
                """);
        assertEquals(
                List.of("in `from`, this value is read-only, so the result gets a copy"),
                sample.translation().notes().stream().map(MemoryNote::reason).toList());
    }
}
