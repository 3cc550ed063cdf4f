package org.pika.tests.ide;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.pika.lang.ide.api.OutlineNode;

class OutlineTest {
    @Test
    void layoutsStandUnderTypesAndExportsUnderFunctions() {
        assertEquals(
                """
                TYPE List
                  CONSTRUCTOR Nil
                  CONSTRUCTOR Cons Int List
                  LAYOUT Sll 16 bytes
                    LAYOUT_CASE Nil null
                    LAYOUT_CASE Cons
                      CELL head +0
                      CELL tail +1 → Sll
                  LAYOUT Dll 24 bytes
                    LAYOUT_CASE Nil null
                    LAYOUT_CASE Cons
                      CELL head +0
                      CELL tail +1 → Dll
                      CELL prev +2
                TYPE Sign
                  CONSTRUCTOR Minus
                  CONSTRUCTOR Plus
                  LAYOUT Word no memory
                    LAYOUT_CASE Minus = -1
                    LAYOUT_CASE Plus = 1
                FUNCTION sum List -> Int
                  EXPORT total [Dll] Int
                FOREIGN_FUNCTION hash Int -> Int
                TEST sum Nil
                """,
                outline(Buffer.of("%generate total := sum [Dll] Int\n" + Buffer.LISTS
                        + "hash : Int -> Int;\n%test sum Nil := 0;")));
    }

    @Test
    void whatBelongsToAnImportIsShownToo() {
        assertEquals("""
                IMPORT lists.pika
                TYPE Sign
                  LAYOUT Tag 8 bytes
                    LAYOUT_CASE Minus null
                    LAYOUT_CASE Plus
                      CELL tag 7 +0
                EXPORT sum [Sll] Int
                """, outline(Buffer.importing("""
                Tag : Sign >-> layout[x];
                Tag Minus := emp;
                Tag Plus := x :-> 7;
                %generate sum [Sll] Int
                """)));
    }

    @Test
    void halfTypedDeclarationsKeepTheirPlace() {
        assertEquals("""
                TYPE Pair
                  CONSTRUCTOR Pair Int Int
                  LAYOUT Flat 16 bytes
                    LAYOUT_CASE Pair
                      CELL a +0
                FUNCTION first Pair -> Int
                FUNCTION second
                FUNCTION one Int
                """, outline(Buffer.of("""
                data Pair := Pair Int Int |
                Flat : Pair >-> layout[x];
                Flat (Pair a b) := x :-> a, (x+1) :->
                first : Pair -> Int;
                first (Pair a b) := (a +
                second p := 2;
                one : Int;
                one := 1;
                data
                """)));
    }

    @Test
    void theCursorFindsTheNarrowestEntry() {
        assertEquals(List.of("List", "Dll", "Cons", "prev"), path(Buffer.LISTS.replace(":-> prev", ":@-> prev")));
        assertEquals(List.of("sum"), path(Buffer.LISTS.replace("h + sum", "h @+ sum")));
        assertEquals(List.of("sum", "sum"), path(Buffer.LISTS + "%gene@rate sum [Sll] Int"));
        assertEquals(List.of("f"), path("f : Int;\ng : Int;\nf := @1;"));
        assertEquals(List.of(), path(Buffer.LISTS + "@"));
    }

    private static List<String> path(String marked) {
        Buffer buffer = Buffer.of(marked);
        return buffer.analyse().outlinePathAt(buffer.cursor()).stream()
                .map(OutlineNode::name)
                .toList();
    }

    private static String outline(Buffer buffer) {
        return show(buffer.analyse().outline());
    }

    private static String show(List<OutlineNode> nodes) {
        return nodes.stream()
                .map(node -> (node.kind() + " " + node.name() + " " + node.detail()).strip() + "\n"
                        + show(node.children()).indent(2))
                .collect(Collectors.joining());
    }
}
