package org.pika.lang.ui;

import java.nio.file.Path;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.statushandlers.StatusManager;
import org.pika.lang.build.Result;

/** The plug-in's name, its log, and its way to the UI thread. */
public final class PikaUi {
    public static final String ID = "org.pika.lang.ui";

    /** The family of Pika's background jobs, by which they can be awaited or cancelled. */
    public static final Object JOBS = new Object();

    private PikaUi() {}

    public static IStatus error(String message, Throwable cause) {
        return new Status(IStatus.ERROR, ID, message, cause);
    }

    public static void log(String message, Throwable cause) {
        ILog.of(PikaUi.class).log(error(message, cause));
    }

    /** Logs the stack trace behind a result, if the compiler itself failed. */
    public static void logBug(Path source, Result<?> result) {
        result.bug().ifPresent(bug -> log("Pika failed on " + source, bug));
    }

    /** Reports that something the user asked for has failed. */
    public static void report(String message, Throwable cause) {
        StatusManager.getManager().handle(error(message, cause), StatusManager.SHOW | StatusManager.LOG);
    }

    /** Runs an action on the UI thread, unless the workbench closes first. */
    public static void later(Runnable action) {
        if (PlatformUI.isWorkbenchRunning()) {
            Display display = PlatformUI.getWorkbench().getDisplay();
            if (!display.isDisposed()) {
                display.asyncExec(action);
            }
        }
    }

    public static IWorkbenchPage activePage() {
        return PlatformUI.getWorkbench().getActiveWorkbenchWindow().getActivePage();
    }
}
