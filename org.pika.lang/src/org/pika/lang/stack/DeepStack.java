package org.pika.lang.stack;

import com.google.common.util.concurrent.Uninterruptibles;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Runs work on a stack deep enough for the passes, which recurse over whole functions. */
public final class DeepStack {
    /** Only reserved: a page costs memory once it is used. */
    private static final long FULL_MEGABYTES = 1024;

    private static final long LEAST_MEGABYTES = 16;

    /** The launcher asks for less where address space is limited. */
    private static volatile long megabytes = Long.getLong("pika.stack", FULL_MEGABYTES);

    private static final class Worker extends Thread {
        Worker(Runnable work, long megabytes) {
            super(null, work, "Pika compiler", megabytes << 20);
        }
    }

    private DeepStack() {}

    /** Gives the work's result, or throws what it threw. */
    public static <T> T call(Supplier<T> work) {
        return Thread.currentThread() instanceof Worker ? work.get() : onWorker(work);
    }

    private static <T> T onWorker(Supplier<T> work) {
        // No future: completing one can itself need memory, and its failure would leave this thread waiting.
        AtomicReference<T> result = new AtomicReference<>();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        Runnable task = () -> {
            try {
                result.set(work.get());
            } catch (Throwable thrown) {
                failure.set(thrown);
            }
        };
        Uninterruptibles.joinUninterruptibly(start(task, megabytes));
        if (failure.get() instanceof Error error) {
            throw error;
        } else if (failure.get() != null) {
            throw failure.get() instanceof RuntimeException unchecked
                    ? unchecked
                    : new IllegalStateException(failure.get());
        }
        return result.get();
    }

    /** Whether the system has granted less than the stack that the language's limits assume. */
    static boolean isShortened() {
        return megabytes < FULL_MEGABYTES;
    }

    private static Thread start(Runnable task, long wanted) {
        try {
            Thread worker = new Worker(task, wanted);
            worker.start();
            return worker;
        } catch (OutOfMemoryError refused) {
            if (wanted <= LEAST_MEGABYTES) {
                throw refused;
            }
            // A quarter, so that the stack does not take all the room that is left.
            megabytes = wanted / 4;
            return start(task, wanted / 4);
        }
    }
}
