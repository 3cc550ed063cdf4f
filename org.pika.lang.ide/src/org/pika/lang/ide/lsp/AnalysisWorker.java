package org.pika.lang.ide.lsp;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** A thread that does jobs in order, so that the thread that reads messages stays free to see a cancellation. */
final class AnalysisWorker {
    private final ScheduledExecutorService executor;
    private final Consumer<String> log;

    AnalysisWorker(String name, Consumer<String> log) {
        this.log = log;
        this.executor = Executors.newSingleThreadScheduledExecutor(daemon(name));
    }

    private static ThreadFactory daemon(String name) {
        return new ThreadFactoryBuilder().setNameFormat(name).setDaemon(true).build();
    }

    /** Answers a request. The job is given a way to see that the client has cancelled it. */
    <T> CompletableFuture<T> request(Function<BooleanSupplier, T> job) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        executor.execute(() -> {
            try {
                if (!answer.isCancelled()) {
                    answer.complete(job.apply(answer::isCancelled));
                }
            } catch (CancellationException | ResponseErrorException expected) {
                answer.completeExceptionally(expected);
            } catch (RuntimeException | AssertionError | VirtualMachineError bug) {
                answer.completeExceptionally(
                        RequestFailures.refusal(ResponseErrorCode.InternalError, RequestFailures.describe(bug)));
            }
        });
        return answer;
    }

    /** Does a job that nobody waits for. */
    void schedule(long delayMillis, Runnable job) {
        Runnable guarded = () -> {
            try {
                job.run();
            } catch (CancellationException superseded) {
                // A newer job is on its way.
            } catch (RuntimeException | AssertionError | VirtualMachineError bug) {
                log.accept(RequestFailures.describe(bug));
            }
        };
        executor.schedule(guarded, delayMillis, TimeUnit.MILLISECONDS);
    }

    /** Completes when the jobs that are due have been done. */
    CompletableFuture<Object> idle() {
        return request(cancelled -> null);
    }
}
