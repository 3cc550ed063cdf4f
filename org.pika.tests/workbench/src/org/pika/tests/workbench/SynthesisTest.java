package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.ide.IDE;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.editor.LiveEditor;

class SynthesisTest extends InWorkbench {
    private static final String EXCHANGE = """
            void exchange(loc p, loc q)
              { p :-> a ** q :-> b }
              { p :-> b ** q :-> a }
            { ?? }
            """;

    private final List<Integer> outcomes = new CopyOnWriteArrayList<>();
    private volatile boolean cancelOnStart;

    private final JobChangeAdapter watcher = new JobChangeAdapter() {
        @Override
        public void running(IJobChangeEvent event) {
            if (cancelOnStart && event.getJob().getName().startsWith("Synthesising")) {
                event.getJob().cancel();
            }
        }

        @Override
        public void done(IJobChangeEvent event) {
            if (event.getJob().getName().startsWith("Synthesising")) {
                outcomes.add(event.getResult().getSeverity());
            }
        }
    };

    @BeforeEach
    void watch() {
        Job.getJobManager().addJobChangeListener(watcher);
    }

    @AfterEach
    void stopWatching() {
        Job.getJobManager().removeJobChangeListener(watcher);
    }

    @Test
    void savingASpecificationSynthesisesIt() throws Exception {
        write("exchange.sus", "");
        write("exchange.sus", EXCHANGE);

        assertEquals(List.of(), problems("exchange.sus"));
        assertContains("void exchange(", read("exchange.c"));
        assertTrue(project.getFile("exchange.proof").isDerived());
        assertFalse(project.getFile("exchange.sus").isDerived());
    }

    /** The solver is a native library, which must load inside a bundle too. */
    @Test
    void theSolverDecidesArithmetic() throws Exception {
        write("above.sus", "");
        write(
                "above.sus",
                "void above(loc r, int a, int b) { a < b ; r :-> 0 } { a + a < m + b && m <= a ; r :-> m } { ?? }");

        assertEquals(List.of(), problems("above.sus"));
        assertContains("void above(", read("above.c"));
    }

    @Test
    void aMistakeIsMarkedOnItsLineUntilItIsFixed() throws Exception {
        write("exchange.sus", "");
        write("exchange.sus", EXCHANGE.replace("p :-> b", "p :-> :->"));
        assertTrue(problems("exchange.sus").get(0).startsWith("3: "), problems("exchange.sus")::toString);
        assertEquals(List.of("exchange.sus"), filesNamed("exchange"));

        write("exchange.sus", EXCHANGE);
        assertEquals(List.of(), problems("exchange.sus"));
    }

    @Test
    void aSpecificationHasAnOutlineAndErrorsAsItIsTyped() throws Exception {
        LiveEditor editor = (LiveEditor) IDE.openEditor(page, write("exchange.sus", EXCHANGE));
        IViewPart outline = page.showView(IPageLayout.ID_OUTLINE);
        Ui.await("the outline lists it", () -> Ui.all(Tree.class, outline).stream()
                .flatMap(tree -> Arrays.stream(tree.getItems()))
                .anyMatch(item -> item.getText().startsWith("exchange")));
        editor.document().set(EXCHANGE.replace("p :-> b", "p :-> :->"));
        Ui.await("the mistake is underlined", () -> annotated(editor, ERROR).size() == 1);
        page.saveEditor(editor, false);
        settle();
        assertEquals(1, problems("exchange.sus").size());
        assertEquals(1, annotated(editor, ERROR).size(), "once");
    }

    @Test
    void aCancelledJobWritesNothing() throws Exception {
        write("exchange.sus", "");
        cancelOnStart = true;
        write("exchange.sus", EXCHANGE);

        Ui.awaitEqual(List.of(IStatus.CANCEL), () -> outcomes);
        assertEquals(List.of("exchange.sus"), filesNamed("exchange"));
    }

    @Test
    void aGeneratedSpecificationIsLeftAlone() throws Exception {
        write("lists.pika", LISTS);
        write("lists.pika", LISTS.replace("Nil := 0", "Nil := 1"));
        write("lists.sus", read("lists.sus") + "\n");

        assertEquals(List.of(), outcomes);
    }
}
