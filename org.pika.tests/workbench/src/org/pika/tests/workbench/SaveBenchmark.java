package org.pika.tests.workbench;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.editor.PikaEditor;

/** Prints how long a warm save of 500 lines takes. It runs only when it is named, as {@code docs/workbench.md} shows. */
class SaveBenchmark extends InWorkbench {
    private static final int WARM_UP = 40;
    private static final int SAVES = 21;

    private static final String TYPES = LISTS + """
            data Tree := Leaf | Node Tree Int Tree;
            Bst : Tree >-> layout[x];
            Bst Leaf := emp;
            Bst (Node l k r) := x :-> k, (x+1) :-> l, (x+2) :-> r, Bst l, Bst r;
            """;

    private static final String FUNCTIONS = """

            -- The numbers above #.
            above# : List -> List;
            above# Nil := Nil;
            above# (Cons n rest)
              | n > # := Cons n (above# rest);
              | otherwise := above# rest;

            insert# : Int -> Tree -> Tree;
            insert# k Leaf := Node Leaf k Leaf;
            insert# k (Node l m r)
              | k < m := Node (insert# k l) m r;
              | k > m := Node l m (insert# k r);
              | otherwise := Node l m r;

            score# : List -> Int;
            score# xs := total (above# xs) * # + total xs;

            %generate above# [Sll[mutable]] Sll
            %generate insert# [Int, Bst[mutable]] Bst
            %generate score# [Sll] Int

            """;

    @Test
    void saveAndBuild() throws Exception {
        String source = TYPES
                + IntStream.rangeClosed(1, 22)
                        .mapToObj(number -> FUNCTIONS.replace("#", Integer.toString(number)))
                        .collect(Collectors.joining());
        PikaEditor editor = open("large.pika", source);
        long[] millis = new long[WARM_UP + SAVES];
        for (int save = 0; save < millis.length; save++) {
            String constant = Integer.toString(470_000 + save);
            editor.document().set(source.replace("total Nil := 0", "total Nil := " + constant));
            settle();
            long start = System.nanoTime();
            page.saveEditor(editor, false);
            project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
            millis[save] = (System.nanoTime() - start) / 1_000_000;
            assertContains(constant, read("large.c"));
        }
        long[] warm = Arrays.stream(millis).skip(WARM_UP).sorted().toArray();
        System.out.printf(
                "save of %d lines: median %d ms, slowest %d ms of %d; the first took %d ms%n",
                source.lines().count(), warm[SAVES / 2], warm[SAVES - 1], SAVES, millis[0]);
    }
}
