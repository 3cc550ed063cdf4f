package org.pika.lang.ide.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.pika.lang.certificate.CoqChecker;
import org.pika.lang.certificate.Verdict;
import org.pika.lang.errors.DiagnosticRenderer;

/** Checks certificates, one on each processor, and reports them in the order in which they were added. */
final class CertificateChecks {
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

    void run(Reporter reporter, PrintWriter out, PrintWriter err) throws InterruptedException {
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            if (!certificates.isEmpty()) {
                checker.library();
            }
            List<Future<Verdict>> verdicts = certificates.stream()
                    .map(each -> pool.submit(() -> checker.check(each.name, each.text)))
                    .toList();
            for (int i = 0; i < verdicts.size(); i++) {
                String name = certificates.get(i).name;
                Verdict verdict = verdicts.get(i).get();
                if (verdict.accepted()) {
                    out.println("[" + (i + 1) + "/" + verdicts.size() + "] " + name + ": " + verdict.message());
                    out.flush();
                } else {
                    reporter.fail(ExitStatus.WRONG_INPUT, "Coq refuses `" + name + "`");
                    err.print(verdict.message().indent(2));
                    err.flush();
                }
            }
        } catch (IOException failure) {
            cannotRun(failure, reporter, err);
        } catch (ExecutionException failure) {
            if (!(failure.getCause() instanceof IOException cause)) {
                throw new IllegalStateException(failure.getCause());
            }
            cannotRun(cause, reporter, err);
        } finally {
            pool.shutdownNow();
        }
    }

    private static void cannotRun(IOException failure, Reporter reporter, PrintWriter err) {
        reporter.fail(ExitStatus.WRONG_INPUT, "cannot run Coq");
        err.print(failure.getMessage().indent(2));
    }
}
