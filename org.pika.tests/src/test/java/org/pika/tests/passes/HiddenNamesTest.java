package org.pika.tests.passes;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.SystemTool;

class HiddenNamesTest {
    @Test
    void namesOfAnIndirectImportCanBeDeclaredAgain(@TempDir Path folder) throws IOException {
        SystemTool.GCC.require();
        Files.writeString(folder.resolve("deep.pika"), """
                data Tree := Leaf | Node Int Tree;
                Chain : Tree >-> layout[x];
                Chain Leaf := emp;
                Chain (Node v t) := x :-> v, (x+1) :-> t, Chain t;
                up : Int -> Tree; up n := if n <= 0 then Leaf else Node n (up (n - 1));
                size : Tree -> Int; size Leaf := 0; size (Node v t) := v + size t;
                %generate size
                """);
        Files.writeString(
                folder.resolve("middle.pika"),
                "import \"deep.pika\"; triangle : Int -> Int; triangle n := size (up (n % 20));");
        Path top = Files.writeString(folder.resolve("top.pika"), """
                import "middle.pika";
                data Tree := Node Tree Tree | Leaf Int;
                Forks : Tree >-> layout[x];
                Forks (Node l r) := x :-> 0, (x+1) :-> l, (x+2) :-> r, Forks l, Forks r;
                Forks (Leaf n) := x :-> 1, (x+1) :-> n;
                size : (Int -> Int) -> Tree -> Int;
                size f (Leaf n) := f (triangle n);
                size f (Node l r) := size f l + size f r;
                %generate total := size [Ptr Int -> Ptr Int, Forks] Int
                """);
        Outcome tested = Cli.pika("test", top);
        tested.assertSuccess();
        assertTrue(tested.out().contains("total"), tested.out());
    }
}
