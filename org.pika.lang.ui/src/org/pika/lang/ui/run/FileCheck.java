package org.pika.lang.ui.run;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.pika.lang.stack.DeepStack;
import org.pika.lang.ui.BackgroundJob;

/** Checks one Pika file in a job, and prints to a console. */
abstract class FileCheck {
    private final String title;

    FileCheck(String title) {
        this.title = title;
    }

    /** Runs off the UI thread, and throws {@link CancellationException} once the monitor is cancelled. */
    abstract void check(Path source, ResultConsole console, IProgressMonitor monitor);

    public final void start(Path source) {
        String name = title + " " + source.getFileName();
        ResultConsole console = ResultConsole.open(name, List.of(source));
        new BackgroundJob<>(
                        name, monitor -> DeepStack.call(() -> run(source, console, monitor)), ResultConsole::activate)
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
