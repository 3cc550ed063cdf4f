package org.pika.lang.ide.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.build.SavedOutputs;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.errors.SpecificationProblem;
import org.pika.lang.output.certificate.CoqChecker;
import org.pika.lang.output.certificate.CoqInstallation;
import org.pika.lang.output.certificate.CoqLoops;
import org.pika.lang.output.certificate.CoqLowering;
import org.pika.lang.output.certificate.OmittedTest;
import org.pika.lang.output.certificate.SharedLayouts;
import org.pika.lang.output.certificate.UncomparedTheorem;
import org.pika.lang.source.Sources;
import org.pika.synth.kernel.Proof;
import org.pika.synth.proof.Verifier;
import org.pika.synth.text.SslException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = {
            "Replay the proofs on disk against the SSL and the C.",
            "For a .pika file, also check that the SSL is its translation, and verify its imports."
        })
final class VerifyCommand extends Subcommand {
    @Parameters(
            paramLabel = "FILE-OR-DIR",
            arity = "1..*",
            description = "Files that end in .pika, .sus or .syn, or folders to search for .pika files.")
    private List<Path> arguments;

    @Option(names = "--coq", description = "Also have Coq check the certificate of each .pika file.")
    private boolean coq;

    @Mixin
    private OutputOption output;

    private final Deque<Path> pending = new ArrayDeque<>();
    private Optional<CertificateChecks> certificates = Optional.empty();

    @Override
    void run(TerminalReporter reporter) throws InterruptedException {
        if (coq) {
            certificates = CoqInstallation.find()
                    .map(found -> new CertificateChecks(new CoqChecker(found, () -> false, this::progress)));
            if (certificates.isEmpty()) {
                reporter.fail(ExitStatus.WRONG_CALL, "`--coq` needs Coq: " + CoqInstallation.HOW_TO_INSTALL);
                return;
            }
        }
        pending.addAll(SourceFiles.find(arguments, reporter, ".sus", ".syn"));
        Set<Path> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Path file = pending.remove();
            if (seen.add(file)) {
                verify(file, reporter);
                out().flush();
            }
        }
        if (certificates.isPresent()) {
            certificates.get().run(reporter, out(), err());
        }
    }

    private void progress(String message) {
        err().println("pika: " + message);
        err().flush();
    }

    private void verify(Path file, TerminalReporter reporter) {
        try {
            if (SourceFiles.isSource(file)) {
                verifySource(file, reporter);
            } else if (coq) {
                reporter.fail(
                        ExitStatus.WRONG_CALL,
                        "only a .pika file has a certificate, and `" + DiagnosticRenderer.display(file) + "` is none");
            } else {
                SavedOutputs saved = new SavedOutputs(file, output.destination());
                out().print(new VerifySummary(file, replay(saved, file))
                        .ofSpecifications(saved.areFromEarlierRelease()));
            }
        } catch (CompileException wrong) {
            reporter.report(wrong);
        } catch (SslException wrong) {
            reporter.report(SpecificationProblem.of(wrong));
        } catch (IOException unreadable) {
            reporter.cannot("verify", file, unreadable);
        }
    }

    private void verifySource(Path source, TerminalReporter reporter) throws IOException {
        Result<Compiled> result = new PikaCompiler(Sources.disk()).compile(source, output.destination());
        if (result.value().isEmpty()) {
            reporter.report(result);
            return;
        }
        Compiled compiled = result.value().get();
        pending.addAll(compiled.program().imports());
        SavedOutputs saved = new SavedOutputs(source, output.destination());
        saved.requireCurrent(compiled, OutputKind.SSL);
        Proof proof = replay(saved, saved.existing(OutputKind.SSL));
        CoqLoops loops = new CoqLoops(compiled.synthesis().c().stages().orElseThrow());
        out().print(new VerifySummary(source, proof)
                .ofSource(
                        SharedLayouts.of(compiled.translation()),
                        OmittedTest.in(compiled.translation().meaning()),
                        UncomparedTheorem.in(compiled.translation()),
                        new CoqLowering(loops, proof)));
        if (certificates.isPresent()) {
            // The certificate is of the program that was synthesised just now, so the C must be that program's too.
            saved.requireCurrent(compiled, OutputKind.HEADER, OutputKind.C, OutputKind.CERTIFICATE);
            certificates
                    .get()
                    .add(
                            saved.existing(OutputKind.CERTIFICATE),
                            compiled.texts().get(OutputKind.CERTIFICATE));
        }
    }

    private static Proof replay(SavedOutputs saved, Path ssl) throws IOException {
        saved.existing(OutputKind.HEADER);
        saved.existing(OutputKind.C);
        return Verifier.verify(ssl, saved.existing(OutputKind.PROOF).getParent());
    }
}
