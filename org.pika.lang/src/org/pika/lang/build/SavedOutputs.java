package org.pika.lang.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.BuildProblem.StaleOutput.Cause;
import org.pika.lang.errors.CompileException;
import org.pika.synth.proof.Verifier;
import org.pika.synth.text.SslSource;

/** The outputs that a source has on disk. One that is missing or stale is a {@link CompileException}. */
public record SavedOutputs(Path source, Destination destination) {
    public Path existing(OutputKind kind) {
        Path file = destination.fileOf(source, kind);
        if (!Files.isRegularFile(file)) {
            throw stale(kind, Cause.MISSING);
        }
        return file;
    }

    public boolean areFromEarlierRelease() throws IOException {
        return Verifier.isFromEarlierRelease(SslSource.read(existing(OutputKind.PROOF)));
    }

    /** Requires that these outputs are what the source gives today, whatever their line ends. */
    public void requireCurrent(Compiled compiled, OutputKind... kinds) throws IOException {
        if (Files.exists(destination.fileOf(source, OutputKind.PROOF)) && areFromEarlierRelease()) {
            throw stale(OutputKind.PROOF, Cause.EARLIER_RELEASE);
        }
        for (OutputKind kind : kinds) {
            if (!OutputWriter.holds(existing(kind), compiled.texts().get(kind))) {
                throw stale(kind, Cause.OTHER_TEXT);
            }
        }
    }

    private CompileException stale(OutputKind kind, Cause cause) {
        return new CompileException(
                new BuildProblem.StaleOutput(BuildProblem.startOf(source), destination.fileOf(source, kind), cause));
    }
}
