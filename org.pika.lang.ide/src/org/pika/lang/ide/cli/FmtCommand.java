package org.pika.lang.ide.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.pika.lang.build.AtomicReplacement;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.front.formatting.SourceFormatter;
import org.pika.lang.source.Sources;
import org.pika.synth.text.TextDecoder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fmt",
        description = {
            "Format sources in place.",
            "Comments, encoding and line ends are kept. A file with a syntax error is left alone."
        })
final class FmtCommand extends Subcommand {
    @Mixin
    private SourceArguments arguments;

    @Option(names = "--check", description = "Change nothing, but list the files that would change, and fail if any.")
    private boolean check;

    @Override
    void run(TerminalReporter reporter) {
        for (Path file : arguments.find(reporter)) {
            try {
                format(file, reporter);
            } catch (CompileException wrong) {
                reporter.report(wrong);
            } catch (IOException failure) {
                reporter.cannot("format", file, failure);
            }
        }
    }

    private void format(Path file, TerminalReporter reporter) throws IOException {
        String text = Sources.disk().read(file);
        String formatted = SourceFormatter.format(file, text);
        if (formatted.equals(text)) {
            return;
        }
        if (check) {
            out().println(DiagnosticRenderer.display(file));
            reporter.raise(ExitStatus.WRONG_INPUT);
        } else if (Files.isWritable(file)) {
            byte[] bytes = TextDecoder.detect(Files.readAllBytes(file)).encode(formatted);
            AtomicReplacement.replace(BuildProblem.startOf(file), Map.of(file, bytes));
        } else {
            throw new AccessDeniedException(file.toString());
        }
    }
}
