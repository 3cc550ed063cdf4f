package org.pika.tests.workbench;

import java.util.Arrays;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Table;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.editor.PikaEditor;

/** Prints how long a user of the workbench waits. It runs only when it is named, as {@code docs/performance.md} shows. */
class LatencyBenchmark extends InWorkbench {
    private static final int WARM_UP = Integer.getInteger("pika.warm", 30);
    private static final int RUNS = Integer.getInteger("pika.runs", 20);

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

    private final StringBuilder table =
            new StringBuilder("\n| in the workbench | median, ms | worst, ms |\n| --- | --- | --- |\n");

    private interface Action {
        void run(int number) throws Exception;
    }

    @Test
    void latencies() throws Exception {
        PikaEditor editor = open("large.pika", program(2000));
        StyledText keys = editor.viewer().getTextWidget();

        goTo(editor, "xs) * 1 +");
        measure(
                "2,000 lines, a key to its error",
                run -> {},
                run -> {
                    Ui.type(keys, "z");
                    Ui.await("it is underlined", () -> !annotated(editor, ERROR).isEmpty());
                },
                run -> Ui.type(keys, "\b"));
        measure(
                "2,000 lines, a key and Ctrl+Space to the list",
                run -> {},
                run -> {
                    Ui.type(keys, " ");
                    editor.viewer().doOperation(ISourceViewer.CONTENTASSIST_PROPOSALS);
                    Ui.await("names are offered", () -> Ui.inPopups(Table.class).stream()
                            .anyMatch(list -> list.getItemCount() > 1));
                },
                run -> Ui.type(keys, SWT.ESC + "\b"));
        page.closeAllEditors(false);
        saves(500);
        System.out.print(table);
    }

    private void saves(int lines) throws Exception {
        PikaEditor editor = open("saved.pika", program(lines));
        int offset = editor.document().get().indexOf(":= 0;") + ":= ".length();
        editor.document().replace(offset, 1, "470000");
        measure(
                lines + " lines, a save to its C",
                run -> editor.document().replace(offset, "470000".length(), Integer.toString(470_000 + run)),
                run -> {
                    page.saveEditor(editor, false);
                    project.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
                },
                run -> assertContains(Integer.toString(470_000 + run), read("saved.c")));
    }

    private static String program(int lines) {
        StringBuilder text = new StringBuilder(TYPES);
        for (int number = 1; text.toString().lines().count() < lines; number++) {
            text.append(FUNCTIONS.replace("#", Integer.toString(number)));
        }
        return text.toString();
    }

    private void measure(String what, Action before, Action timed, Action after) throws Exception {
        long[] millis = new long[WARM_UP + RUNS];
        for (int run = 0; run < millis.length; run++) {
            before.run(run);
            settle();
            long start = System.nanoTime();
            timed.run(run);
            millis[run] = (System.nanoTime() - start) / 1_000_000;
            after.run(run);
        }
        Arrays.sort(millis, WARM_UP, millis.length);
        table.append("| %s | %d | %d |%n".formatted(what, millis[WARM_UP + RUNS / 2], millis[millis.length - 1]));
    }
}
