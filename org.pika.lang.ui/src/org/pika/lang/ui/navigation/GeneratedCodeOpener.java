package org.pika.lang.ui.navigation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.viewers.ArrayContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.dialogs.ListDialog;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.GeneratedPlace;
import org.pika.lang.ide.api.Output;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.derivation.DerivationView;
import org.pika.lang.ui.live.AnalysedEditor;

/** Goes from the function at the cursor to its SSL, its C or its derivation. */
public final class GeneratedCodeOpener {
    private static final String NO_INSTANCE =
            "No code is generated here. It takes a file without errors, and a function that a %generate reaches and that is not inlined.";

    private GeneratedCodeOpener() {}

    public static void to(Output output, AnalysedEditor editor) {
        editor.analysis().whenCurrent(analysis -> {
            int cursor = editor.cursor();
            new BackgroundJob<>(
                            "Looking for the generated function",
                            monitor -> EditorServices.generated(analysis, cursor, output),
                            instances -> {
                                if (instances.isEmpty()) {
                                    editor.refuse(
                                            analysis.instancesAt(cursor).isEmpty()
                                                    ? NO_INSTANCE
                                                    : "Save the file first: it is not built yet.");
                                } else if (editor.viewer() != null) {
                                    open(instances, output, editor);
                                }
                            })
                    .start();
        });
    }

    private static void open(List<GeneratedPlace> instances, Output output, AnalysedEditor editor) {
        IWorkbenchPage page = editor.getSite().getPage();
        choose(instances, editor).ifPresent(instance -> {
            if (output == Output.DERIVATION) {
                DerivationView.open(page, instance.place().file(), instance.procedure());
            } else {
                ResourcePaths.open(page, instance.place());
            }
        });
    }

    private static Optional<GeneratedPlace> choose(List<GeneratedPlace> instances, AnalysedEditor editor) {
        if (instances.size() == 1) {
            return Optional.of(instances.get(0));
        }
        ListDialog dialog = new ListDialog(editor.getSite().getShell());
        dialog.setContentProvider(ArrayContentProvider.getInstance());
        dialog.setLabelProvider(LabelProvider.createTextProvider(each -> label((GeneratedPlace) each)));
        dialog.setTitle("Choose an Instance");
        dialog.setMessage("This function is generated more than once:");
        dialog.setInput(instances);
        dialog.setInitialSelections(instances.get(0));
        dialog.setHelpAvailable(false);
        return dialog.open() == Window.OK
                ? Arrays.stream(dialog.getResult())
                        .map(GeneratedPlace.class::cast)
                        .findFirst()
                : Optional.empty();
    }

    private static String label(GeneratedPlace instance) {
        return instance.procedure() + "  " + instance.layouts();
    }
}
