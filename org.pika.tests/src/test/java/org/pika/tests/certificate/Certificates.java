package org.pika.tests.certificate;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.pika.lang.build.Compiled;
import org.pika.lang.build.Destination;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.output.certificate.CoqChecker;
import org.pika.lang.output.certificate.CoqInstallation;
import org.pika.lang.output.certificate.CoqVerdict;
import org.pika.lang.source.Sources;
import org.pika.tests.support.Project;
import org.pika.tests.support.SystemTool;

/** Prints certificates and has Coq check them, with a cache that is not the user's. */
final class Certificates {
    static final Path CACHE_HOME = Project.root().resolve("org.pika.tests/target/cache");

    private Certificates() {}

    static Path resource(String name) {
        return Project.root().resolve("org.pika.tests/src/test/resources/certificate/" + name);
    }

    static String of(Path file) {
        return of(file, Sources.disk());
    }

    static String of(String source) {
        return compiled(source).texts().get(OutputKind.CERTIFICATE);
    }

    static String of(Path file, Sources sources) {
        return compiled(file, sources).texts().get(OutputKind.CERTIFICATE);
    }

    static Compiled compiled(String source) {
        Path file = Path.of("sample.pika").toAbsolutePath();
        return compiled(file, Sources.disk().with(file, source));
    }

    private static Compiled compiled(Path file, Sources sources) {
        Result<Compiled> result = new PikaCompiler(sources).compile(file, Destination.BESIDE_SOURCES);
        return result.value()
                .orElseThrow(() -> new AssertionError(
                        result.diagnostics().toString(), result.bug().orElse(null)));
    }

    static synchronized CoqInstallation coq() {
        SystemTool.COQC.require();
        CoqInstallation coq =
                new CoqInstallation(CoqInstallation.find().orElseThrow().coqc(), CACHE_HOME.resolve("pika"));
        // The tests run in two processes, of which only one need compile the library.
        try (FileChannel turn = FileChannel.open(
                Files.createDirectories(CACHE_HOME).resolve("lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE)) {
            turn.lock();
            new CoqChecker(coq, () -> false, message -> {}).library();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return coq;
    }

    static CoqVerdict check(String certificate) throws IOException {
        return new CoqChecker(coq(), () -> false, message -> {}).check("sample.v", certificate);
    }

    static String assertAccepted(String certificate) throws IOException {
        CoqVerdict verdict = check(certificate);
        assertTrue(verdict.accepted(), verdict.message());
        return verdict.message();
    }

    static void assertContains(String text, String part) {
        assertTrue(text.contains(part), () -> "no `" + part + "` in:\n" + text);
    }
}
