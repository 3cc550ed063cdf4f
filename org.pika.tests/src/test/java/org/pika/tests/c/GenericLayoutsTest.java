package org.pika.tests.c;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** Instances of generic layouts, from the source to running C. */
class GenericLayoutsTest {
    private static final String LISTS = """
            data List a := Nil | Cons a (List a);
            Sll : List a >-> layout[x];
            Sll Nil := emp;
            Sll (Cons head tail) := x :-> head, (x+1) :-> tail, Sll tail;
            """;

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    @Test
    void filesExchangeOneInstanceUnderAllItsNames() throws IOException {
        write("lists.pika", LISTS);
        Generated.fromText("maker", """
                import "lists.pika";
                type Ints := Sll I32;
                %generate upTo [Int] Ints
                upTo : Int -> List Int;
                upTo n := if n <= 0 then [] else Cons n (upTo (n - 1));
                """, folder);
        Generated generated = Generated.fromText("reader", """
                import "lists.pika";
                type Numbers := Sll I32;
                %generate total [Numbers] Int
                total : List Int -> Int;
                total [] := 0;
                total (Cons n rest) := n + total rest;
                """, folder);
        assertTrue(generated.read("reader.h").contains("int64_t total(const Numbers *"));
        write(
                "bare.c",
                "struct Sll_I32;\nvoid Numbers_free(struct Sll_I32 *);\nvoid drop(struct Sll_I32 *x) { Numbers_free(x); }\n");
        write("main.c", """
                #include "maker.h"
                #include "reader.h"
                void drop(Ints *);
                int main(void) {
                    Numbers *ns = Ints_Cons(100, Sll_I32_Cons(10, upTo(3)));
                    int wrong = total(ns) != 116 || ns->tail->head != 10 || sizeof ns->head != 4;
                    drop(Numbers_copy(ns));
                    Ints_free(ns);
                    return wrong;
                }
                """);
        generated.compile(
                SystemTool.GCC,
                "-fsanitize=address,undefined -o program",
                "main.c",
                "bare.c",
                "maker.c",
                "reader.c",
                "lists.c");
        Processes.run(folder, folder.resolve("program").toString()).assertSuccess();
    }

    @Test
    void nestedBoxedAndConvertedInstancesAgreeWithTheMachine() throws IOException {
        SystemTool.GCC.require();
        Path source = write("shapes.pika", LISTS + """
                data Rose a := Rose a (List (Rose a));
                data Maybe a := Nothing | Just a;
                Roses : Rose a >-> layout[x];
                Roses (Rose label children) := x :-> label, (x+1) :-> children, Sll (Roses a) children;
                Dll : List a >-> layout[x, before];
                Dll Nil := emp;
                Dll (Cons head tail) := x :-> before, (x+1) :-> head, (x+2) :-> tail, Dll tail [x];
                Counted : List a >-> layout shared;
                map : (a -> b) -> List a -> List b;
                map _ Nil := Nil;
                map f (Cons a rest) := Cons (f a) (map f rest);
                same : a -> a;
                same a := a;
                swaps : List (a, b) -> List (b, a);
                swaps pairs := map (\\(a, b) -> (b, a)) pairs;
                labels : Rose a -> List (Maybe a);
                labels (Rose label children) := Cons Nothing (map (\\(Rose inner _) -> if inner < label then Just inner else Nothing) children);
                %generate swapped := swaps [(Sll (Int, Sll Bool))[mutable]] (Dll (Counted Bool, Int))
                %generate nested := swaps [(Sll (I8, (Int, Int)))[mutable]] (Sll ((Int, Int), I8))
                %generate labels [Roses (Dll I16)] (Sll (Maybe (Dll I16)))
                %generate relaid := same [Sll (Dll U8)] (Counted (Sll Int))
                """);
        Cli.pika("test", source).assertSuccess();
        assertTrue(Generated.from(source, folder).read("shapes.h").contains("Sll_Roses_Dll_I16 *children;"));
    }

    @Test
    void aResultThatNoLayoutIsNamedForIsDrawnInTheFirst() throws IOException {
        Outcome drawn = Cli.pika("run", write("lists.pika", LISTS), "--heap", "[[true]]")
                .assertSuccess();
        assertTrue(drawn.out().contains("in Sll_Sll_Bool: 2 blocks"), drawn.out());
    }

    @Test
    void warningsSpeakOfInstancesAsTheyAreWritten() throws IOException {
        Outcome checked = Cli.pika("check", write("costs.pika", LISTS + """
                %generate tails [(Sll Int)[mutable]] (Sll (Sll Int))
                tails : List a -> List (List a);
                tails Nil := Nil;
                tails all@(Cons _ rest) := Cons all (tails rest);
                %generate again [Int, Sll I16] Int
                again : Int -> List Int -> Int;
                again n xs := if n == 0 then 0 else wide xs + again (n - 1) xs;
                wide : Sll Int -> Int;
                wide Nil := 0;
                wide (Cons n rest) := n + wide rest;
                """));
        assertTrue(checked.err().contains("`Sll : List a >-> layout shared;`"), checked.err());
        assertTrue(checked.err().contains("from `Sll I16` to `Sll Int`"), checked.err());
    }

    @Test
    void theMachineTrapsAtAWidthThatASignatureStates() throws IOException {
        Path source = write("small.pika", LISTS + "one : Int -> List U8;\none n := [n];\n%test one 255 := [255];\n");
        Cli.pika("test", source).assertSuccess();
        Outcome trapped = Cli.pika("run", source, "one 256").assertStatus(1);
        assertTrue(trapped.err().contains("256 does not fit"), trapped.err());
    }
}
