package org.pika.lang.ui.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.certificate.CoqChecker;
import org.pika.lang.certificate.CoqInstallation;
import org.pika.lang.certificate.Verdict;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.source.Sources;
import org.pika.lang.ui.PikaUi;

/** Source &gt; Check Certificate with Coq, for the files on disk. */
public final class CheckCertificate extends FileCheck {
    public CheckCertificate() {
        super("Coq on");
    }

    @Override
    void check(Path source, ResultConsole console, IProgressMonitor monitor) {
        Optional<CoqInstallation> coq = CoqInstallation.find();
        if (coq.isEmpty()) {
            console.print("Coq was not found: " + CoqInstallation.HOW_TO_INSTALL, true);
            return;
        }
        Result<Compiled> result =
                new PikaCompiler(Sources.disk(), monitor::isCanceled).compile(source, Destination.BESIDE_SOURCES);
        PikaUi.logBug(source, result);
        console.printErrors(result.diagnostics(), Sources.disk());
        try {
            if (result.value().isPresent() && isOnDisk(source, result.value().get(), console)) {
                Path certificate = Destination.BESIDE_SOURCES.fileOf(source, OutputKind.CERTIFICATE);
                console.print("checking " + certificate.getFileName(), false);
                Verdict verdict = new CoqChecker(coq.get(), monitor::isCanceled, line -> console.print(line, false))
                        .check(certificate);
                console.print(verdict.message(), !verdict.accepted());
            }
        } catch (IOException failure) {
            console.print("cannot check the generated files: " + BuildProblem.reason(failure), true);
        }
    }

    /** A certificate speaks only of the C that was generated with it. */
    private static boolean isOnDisk(Path source, Compiled compiled, ResultConsole console) throws IOException {
        for (Map.Entry<OutputKind, String> output : compiled.texts().entrySet()) {
            Path file = Destination.BESIDE_SOURCES.fileOf(source, output.getKey());
            if (!Arrays.equals(Files.readAllBytes(file), output.getValue().getBytes(UTF_8))) {
                console.print(
                        file.getFileName() + " is not what " + source.getFileName() + " gives: build it again", true);
                return false;
            }
        }
        return true;
    }
}
