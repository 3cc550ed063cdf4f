package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.pika.lang.ide.api.Hover;

class HoverTest {
    @Test
    void aFunctionShowsItsTypeAndComment() {
        Hover hover = hover(Buffer.importing("f : Int;\nf := s@um Nil;"));
        assertEquals("sum : List -> Int", hover.code());
        assertEquals(List.of("Adds the numbers up."), hover.paragraphs());
    }

    @Test
    void aFunctionShowsTheLayoutsThatItIsCompiledAt() {
        assertEquals(
                List.of("Compiled at `[Dll] Int` as `first`; at `[Sll] Int` as `last`."),
                hover(Buffer.importing("""
                        @first : List -> Int;
                        first Nil := 0;
                        first (Cons h _) := h;
                        %generate first [Dll] Int
                        %generate last := first [Sll] Int
                        """)).paragraphs());
    }

    @Test
    void aVariableShowsItsInferredLayoutAndMode() {
        String source = "f : List -> Int;\nf @xs := sum xs;\n%generate f ";
        assertEquals(
                List.of("Laid out as `Dll[readonly]` (borrowed)."),
                hover(Buffer.importing(source + "[Dll] Int")).paragraphs());
        assertEquals(
                List.of("Laid out as `Sll[mutable]` (owned)."),
                hover(Buffer.importing(source + "[Sll[mutable]] Int")).paragraphs());
    }

    @Test
    void aConstructorShowsTheLayoutThatItBuildsHere() {
        Hover hover = hover(Buffer.importing("f : Int -> List;\nf n := @Cons n Nil;\n%generate f [Int] Dll"));
        assertEquals("Cons : Int -> List -> List", hover.code());
        assertTrue(hover.paragraphs().contains("Here it gives `Dll`."), hover::toString);
    }

    @Test
    void anInferredTypeIsKnownDespiteErrorsElsewhere() {
        assertEquals(
                "p : Int -> Bool",
                hover(Buffer.of("g : ;\nf : Bool;\nf := let @p := \\n -> n > 0 in p 1;"))
                        .code());
    }

    @Test
    void aTypeListsItsLayoutsAndALayoutItsSize() {
        assertEquals(
                List.of("A sequence of numbers.", "Can be laid out as `Dll` or `Sll`."),
                hover(Buffer.importing("f : @List -> Int;")).paragraphs());
        Hover layout = hover(Buffer.importing("f : @Sll -> Int;"));
        assertEquals(List.of("Singly linked.", "Each block has 2 cells (16 bytes)."), layout.paragraphs());
        assertEquals(3, layout.code().lines().count());
    }

    @Test
    void aCommentHasNoHover() {
        Buffer buffer = Buffer.importing("-- s@um");
        assertEquals(Optional.empty(), buffer.analyse().hover(buffer.cursor()));
    }

    private static Hover hover(Buffer buffer) {
        return buffer.analyse().hover(buffer.cursor()).orElseThrow();
    }
}
