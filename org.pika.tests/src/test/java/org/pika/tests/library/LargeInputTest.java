package org.pika.tests.library;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** The containers hold many items on a small stack, and a map that has one owner is changed in place. */
class LargeInputTest {
    private static final String PROGRAM = """
            import "std/basics";
            import "std/heap" as Heap;
            import "std/list";
            import "std/map" as Map;
            import "std/queue" as Queue;
            import "std/set" as Set;
            type Table := Map Int Int;

            %generate holds
            holds : Int -> Bool;
            holds n :=
              let up := range 0 n in
              let mixed := map (\\i -> i * 7919 % n) up in
              let table := Map.fromList (zip mixed up) in
              let thinned := foldl (flip Map.delete) table (filter even mixed) in
              and [
                sort mixed == up,
                foldr Cons [] up == concat (group up),
                Heap.toList (foldl (flip Heap.push) Heap.empty (reverse up)) == up,
                unfoldr Queue.pop (foldl (flip Queue.push) Queue.empty up) == up,
                Set.toList (Set.union (Set.fromList (take 100 mixed)) (Set.fromList up)) == up,
                Map.valid table && Map.valid thinned,
                Map.keys thinned == filter odd up && Map.size table == n];

            %generate churn
            churn : Int -> Int;
            churn n :=
              let fill i table := if i == n then table else fill (i + 1) (Map.insert (i * 7919 % n) i table) in
              let drain i total table :=
                if i == n then total
                else let value := Map.at i table in drain (i + 1) (total + value) (Map.delete i table) in
              drain 0 0 (fill 0 (fill 0 Map.empty));
            """;

    private static final String MAIN = """
            #include <stdio.h>
            #include <stdlib.h>
            static long blocks;
            #define PIKA_ALLOC(size) (blocks++, malloc(size))
            #define PIKA_FREE(block, size) free(block)
            #include "a.c"
            int main(void)
            {
                long total = churn(1000);
                printf("%ld %ld ", total, blocks);
                printf("%d", holds(50000));
            }
            """;

    @Test
    void containersAreRightDeepAndInPlace(@TempDir Path folder) throws IOException {
        Cli.pika("build", Files.writeString(folder.resolve("a.pika"), PROGRAM), "--strict")
                .assertSuccess();
        Files.writeString(folder.resolve("main.c"), MAIN);
        Processes.run(
                        folder,
                        SystemTool.GCC.require(),
                        "-fsanitize=address,undefined",
                        "-fno-sanitize-recover",
                        "main.c")
                .assertSuccess();
        assertEquals(
                "499500 1000 1",
                Processes.run(folder, "sh", "-c", "ulimit -s 512 && ./a.out")
                        .assertSuccess()
                        .out());
    }
}
