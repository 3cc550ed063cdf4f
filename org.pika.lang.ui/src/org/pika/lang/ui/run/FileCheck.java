package org.pika.lang.ui.run;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.ui.IEditorPart;
import org.pika.lang.build.DeepStack;
import org.pika.lang.ui.Background;
import org.pika.lang.ui.Resources;

/** An entry of the Run As menu: it checks one Pika file in a job, and prints to a console. */
abstract class FileCheck implements ILaunchShortcut {
    private final String title;

    FileCheck(String title) {
        this.title = title;
    }

    /** Runs off the UI thread, and throws {@link CancellationException} once the monitor is cancelled. */
    abstract void check(Path source, ResultConsole console, IProgressMonitor monitor);

    @Override
    public final void launch(ISelection selection, String mode) {
        if (selection instanceof IStructuredSelection items) {
            IResource file = Adapters.adapt(items.getFirstElement(), IResource.class);
            Resources.pathOf(file).ifPresent(this::start);
        }
    }

    @Override
    public final void launch(IEditorPart editor, String mode) {
        Resources.pathOf(editor.getEditorInput()).ifPresent(this::start);
    }

    private void start(Path source) {
        String name = title + " " + source.getFileName();
        ResultConsole console = ResultConsole.open(name, source);
        new Background<>(name, monitor -> DeepStack.call(() -> run(source, console, monitor)), ResultConsole::activate)
                .start();
    }

    private ResultConsole run(Path source, ResultConsole console, IProgressMonitor monitor) {
        try {
            check(source, console, monitor);
        } catch (CancellationException cancelled) {
            console.print("cancelled", true);
        }
        return console;
    }
}
