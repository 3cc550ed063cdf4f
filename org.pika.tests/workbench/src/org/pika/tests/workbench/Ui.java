package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IActionBars;
import org.eclipse.ui.IViewPart;

/** Finds widgets, types into them, and waits while the event loop keeps turning. */
final class Ui {
    /** Only a hang reaches this: no test measures time. */
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(Long.getLong("pika.patience", 300));

    private Ui() {}

    static void await(String what, Callable<Boolean> condition) throws Exception {
        assertTrue(holdsInTheEnd(condition), () -> "gave up waiting until " + what);
    }

    static <T> void awaitEqual(T expected, Callable<T> actual) throws Exception {
        holdsInTheEnd(() -> Objects.equals(expected, actual.call()));
        assertEquals(expected, actual.call());
    }

    private static boolean holdsInTheEnd(Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        drain();
        while (!condition.call()) {
            if (System.nanoTime() - start > PATIENCE) {
                return false;
            }
            Thread.sleep(2);
            drain();
        }
        return true;
    }

    static void drain() {
        boolean more = true;
        while (more) {
            more = Display.getCurrent().readAndDispatch();
        }
    }

    static void type(Control control, String text) {
        for (char character : text.toCharArray()) {
            Event event = new Event();
            event.character = character;
            event.keyCode = Character.toLowerCase(character);
            control.notifyListeners(SWT.KeyDown, event);
        }
    }

    static <T> List<T> all(Class<T> kind, Control root) {
        List<T> found = new ArrayList<>();
        if (kind.isInstance(root)) {
            found.add(kind.cast(root));
        }
        if (root instanceof Composite parent) {
            Arrays.stream(parent.getChildren()).forEach(child -> found.addAll(all(kind, child)));
        }
        return found;
    }

    /** The widgets of one kind in a view. */
    static <T> List<T> all(Class<T> kind, IViewPart view) {
        return all(kind, view.getSite().getService(Composite.class));
    }

    /** The visible widgets of one kind in every window but the workbench's. */
    static <T> List<T> inPopups(Class<T> kind) {
        return Arrays.stream(Display.getCurrent().getShells())
                .filter(shell -> shell.getParent() != null && shell.isVisible())
                .flatMap(shell -> all(kind, shell).stream())
                .toList();
    }

    /** Answers the next modal dialog, which blocks the test that opens it. */
    static void whenADialogOpens(Consumer<Shell> answer) {
        Display.getCurrent().timerExec(50, () -> inPopups(Shell.class).stream()
                .filter(shell -> shell.getData() instanceof Dialog)
                .findFirst()
                .ifPresentOrElse(answer, () -> whenADialogOpens(answer)));
    }

    static void toggle(IActionBars bars, String label) {
        IAction action = Arrays.stream(bars.getToolBarManager().getItems())
                .map(item -> ((ActionContributionItem) item).getAction())
                .filter(each -> each.getText().equals(label))
                .findFirst()
                .orElseThrow();
        action.setChecked(!action.isChecked());
        action.run();
    }
}
