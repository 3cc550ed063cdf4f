package org.pika.lang.ui.navigation;

import java.util.List;
import org.eclipse.ui.IWorkbenchPage;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.GeneratedPlace;
import org.pika.lang.ide.api.Output;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.Choice;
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
        Choice.among(
                        instances,
                        GeneratedCodeOpener::label,
                        "Choose an Instance",
                        "This function is generated more than once:")
                .ifPresent(instance -> {
                    if (output == Output.DERIVATION) {
                        DerivationView.open(page, instance.place().file(), instance.procedure());
                    } else {
                        ResourcePaths.open(page, instance.place());
                    }
                });
    }

    private static String label(GeneratedPlace instance) {
        return instance.procedure() + "  " + instance.layouts();
    }
}
