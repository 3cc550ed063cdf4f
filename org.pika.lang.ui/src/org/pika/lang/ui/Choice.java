package org.pika.lang.ui;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.dialogs.ListDialog;

/** Lets the user pick one of several things. */
public final class Choice {
    private Choice() {}

    /** Asks only if there is more than one. Empty if the user cancels. */
    public static <T> Optional<T> among(List<T> options, Function<T, String> label, String title, String message) {
        if (options.size() == 1) {
            return Optional.of(options.get(0));
        }
        ListDialog dialog =
                new ListDialog(PikaUi.activePage().getWorkbenchWindow().getShell());
        dialog.setContentProvider(ArrayContentProvider.getInstance());
        dialog.setLabelProvider(
                LabelProvider.createTextProvider(each -> label.apply(options.get(options.indexOf(each)))));
        dialog.setTitle(title);
        dialog.setMessage(message);
        dialog.setInput(options);
        dialog.setInitialElementSelections(options.subList(0, 1));
        dialog.setHelpAvailable(false);
        return dialog.open() == Window.OK
                ? options.stream().filter(List.of(dialog.getResult())::contains).findFirst()
                : Optional.empty();
    }
}
