package org.pika.lang.stack;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** Runs work on a stack deep enough for the passes, which recurse over whole functions. */
public final class DeepStack {
    /** Only reserved: a page costs memory once it is used. */
    private static final long BYTES = 1L << 30;

    private static final class Worker extends Thread {
        Worker(Runnable work) {
            super(null, work, "Pika compiler", BYTES);
        }
    }

    private DeepStack() {}

    /** Gives the work's result, or throws what it threw. */
    public static <T> T call(Supplier<T> work) {
        if (Thread.currentThread() instanceof Worker) {
            return work.get();
        }
        FutureTask<T> task = new FutureTask<>(work::get);
        new Worker(task).start();
        try {
            return Uninterruptibles.getUninterruptibly(task);
        } catch (ExecutionException failed) {
            Throwables.throwIfUnchecked(failed.getCause());
            throw new IllegalStateException(failed);
        }
    }
}
