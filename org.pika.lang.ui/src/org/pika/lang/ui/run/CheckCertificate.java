package org.pika.lang.ui.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.IProgressMonitor;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.build.SavedOutputs;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import org.pika.lang.output.certificate.CoqChecker;
import org.pika.lang.output.certificate.CoqInstallation;
import org.pika.lang.output.certificate.CoqVerdict;
import org.pika.lang.source.Sources;
import org.pika.lang.ui.PikaUi;
import org.pika.synth.text.SslException;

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
            if (result.value().isPresent()) {
                // A certificate speaks only of the C that was generated with it.
                new SavedOutputs(source, Destination.BESIDE_SOURCES)
                        .requireCurrent(result.value().get(), OutputKind.values());
                Path certificate = Destination.BESIDE_SOURCES.fileOf(source, OutputKind.CERTIFICATE);
                console.print("checking " + certificate.getFileName(), false);
                CoqVerdict verdict = new CoqChecker(coq.get(), monitor::isCanceled, line -> console.print(line, false))
                        .check(certificate);
                console.print(verdict.message(), !verdict.accepted());
            }
        } catch (CompileException stale) {
            console.print(stale.getMessage() + ": build it again", true);
        } catch (SslException unreadable) {
            console.print(unreadable.getMessage(), true);
        } catch (IOException failure) {
            console.print("cannot check the generated files: " + BuildProblem.reason(failure), true);
        }
    }
}
