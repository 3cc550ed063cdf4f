package org.pika.lang.ide.cli;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.output.certificate.CoqChecker;
import org.pika.lang.output.certificate.CoqVerdict;

/** Checks certificates, one on each processor, and reports them in the order in which they were added. */
final class CertificateChecks {
    private static final long CLEAN_UP_SECONDS = 10;

    private final CoqChecker checker;
    private final List<Certificate> certificates = new ArrayList<>();

    private record Certificate(String name, String text) {}

    CertificateChecks(CoqChecker checker) {
        this.checker = checker;
    }

    /** The text is the one that was compared with the source, whatever becomes of the file. */
    void add(Path file, String text) {
        certificates.add(new Certificate(DiagnosticRenderer.display(file), text));
    }

    void run(TerminalReporter reporter, PrintWriter out, PrintWriter err) throws InterruptedException {
        if (certificates.isEmpty()) {
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(pool)));
        try {
            pool.submit(checker::library).get();
            List<Future<CoqVerdict>> verdicts = certificates.stream()
                    .map(each -> pool.submit(() -> checker.check(each.name, each.text)))
                    .toList();
            for (int i = 0; i < verdicts.size(); i++) {
                String name = certificates.get(i).name;
                CoqVerdict verdict = verdicts.get(i).get();
                if (verdict.accepted()) {
                    out.println("[" + (i + 1) + "/" + verdicts.size() + "] " + name + ": " + verdict.message());
                    out.flush();
                } else {
                    reporter.fail(ExitStatus.WRONG_INPUT, "Coq refuses `" + name + "`");
                    err.print(verdict.message().indent(2));
                    err.flush();
                }
            }
        } catch (ExecutionException | RejectedExecutionException failure) {
            if (pool.isShutdown()) {
                throw new InterruptedException();
            }
            if (!(failure.getCause() instanceof IOException cause)) {
                throw new IllegalStateException(failure);
            }
            reporter.fail(ExitStatus.WRONG_INPUT, "cannot run Coq");
            err.print(cause.getMessage().indent(2));
        } finally {
            pool.shutdownNow();
        }
    }

    /** An interrupted check ends its Coq and removes its folder, which a process that is told to stop must wait for. */
    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        Uninterruptibles.awaitTerminationUninterruptibly(pool, CLEAN_UP_SECONDS, TimeUnit.SECONDS);
    }
}
