package org.pika.lang.ui;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;

/** A job that computes off the UI thread and hands its result to that thread, unless it is cancelled first. */
public final class BackgroundJob<T> extends Job {
    private final Function<IProgressMonitor, T> work;
    private final Consumer<T> then;
    private volatile boolean abandoned;

    public BackgroundJob(String name, Function<IProgressMonitor, T> work, Consumer<T> then) {
        super(name);
        this.work = work;
        this.then = then;
    }

    public BackgroundJob<T> start() {
        schedule();
        return this;
    }

    /** Starts without showing progress. */
    public BackgroundJob<T> startQuietly(long delayMillis) {
        setSystem(true);
        schedule(delayMillis);
        return this;
    }

    /** Cancels the job, and drops a result that is already on its way to the UI thread. */
    public void abandon() {
        abandoned = true;
        cancel();
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        try {
            T result = work.apply(monitor);
            if (monitor.isCanceled()) {
                return Status.CANCEL_STATUS;
            }
            PikaUi.later(() -> {
                if (!abandoned) {
                    then.accept(result);
                }
            });
            return Status.OK_STATUS;
        } catch (CancellationException cancelled) {
            return Status.CANCEL_STATUS;
        } catch (RuntimeException bug) {
            String message = getName() + " failed. This is a bug in Pika.";
            if (!isSystem()) {
                return PikaUi.error(message, bug);
            }
            PikaUi.log(message, bug); // An error status would open a dialog at each keystroke.
            return Status.CANCEL_STATUS;
        }
    }

    @Override
    public boolean belongsTo(Object family) {
        return family == PikaUi.JOBS;
    }
}
