package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.text.source.ISourceViewer;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.editor.PikaEditor;

class ResponsivenessTest extends InWorkbench {
    private static final String LARGE = LISTS
            + IntStream.range(0, 400)
                    .mapToObj("f%1$d : List -> Int;\nf%1$d xs := total xs + %1$d;\n%%generate f%1$d\n"::formatted)
                    .collect(Collectors.joining());

    @Test
    void typingGoesOnWhileNoAnalysisCanFinish() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        goTo(editor, "0;");

        Job.getJobManager().suspend();
        try {
            Ui.type(editor.viewer().getTextWidget(), "nought + ");
            editor.viewer().doOperation(ISourceViewer.QUICK_ASSIST);
            Ui.type(editor.viewer().getTextWidget(), "1");
            Ui.drain();

            assertContains(
                    "total Nil := nought + 10;", editor.viewer().getTextWidget().getText());
            assertTrue(editor.analysis().current().isEmpty());
            assertEquals(List.of(), annotated(editor, ERROR));
        } finally {
            Job.getJobManager().resume();
        }
        Ui.awaitEqual(List.of("nought"), () -> annotated(editor, ERROR));
    }

    /** The compiler works on threads of its own, so the UI thread is also caught if it merely waits for one. */
    @Test
    void theUiThreadNeverEntersTheCompiler() throws Exception {
        Set<Thread> compiling = ConcurrentHashMap.newKeySet();
        ScheduledExecutorService sampler = Executors.newSingleThreadScheduledExecutor();
        sampler.scheduleWithFixedDelay(() -> sample(compiling), 0, 5, TimeUnit.MILLISECONDS);
        try {
            PikaEditor editor = open("large.pika", LARGE);
            goTo(editor, "0;");
            Ui.type(editor.viewer().getTextWidget(), "471");
            command("format");
            page.saveEditor(editor, false);
            settle();
        } finally {
            sampler.shutdownNow();
        }

        assertContains("4710", read("large.c"));
        assertFalse(compiling.isEmpty(), "the sampler saw the compiler");
        assertFalse(compiling.contains(Thread.currentThread()));
    }

    @Test
    void aBuildThatGivesWayToTheUserIsFinishedLater() throws Exception {
        IFile source = write("large.pika", LISTS);
        source.setContents(LARGE.getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
        Ui.await("the builder is compiling", () -> {
            Set<Thread> compiling = new HashSet<>();
            sample(compiling);
            return !compiling.isEmpty();
        });

        workspace.run(monitor -> {}, null);
        settle();

        assertContains("f399(", read("large.h"));
    }

    private static void sample(Set<Thread> compiling) {
        Thread.getAllStackTraces().forEach((thread, frames) -> {
            if (Arrays.stream(frames)
                    .map(StackTraceElement::getClassName)
                    .anyMatch(name ->
                            name.startsWith("org.pika.lang.build.") || name.equals("org.pika.lang.front.Frontend"))) {
                compiling.add(thread);
            }
        });
    }
}
