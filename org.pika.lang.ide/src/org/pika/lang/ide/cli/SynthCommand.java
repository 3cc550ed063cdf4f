package org.pika.lang.ide.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.build.OutputWriter;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.SpecificationProblem;
import org.pika.synth.Synthesis;
import org.pika.synth.Synthesiser;
import org.pika.synth.search.SearchMonitor;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslProblem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "synth",
        description = {
            "Synthesise SSL specifications to C, with a proof.",
            "A program that was found by search is also printed."
        })
final class SynthCommand extends Subcommand {
    private static final double LONGEST_TIMEOUT = 1e9;

    @Parameters(paramLabel = "SPEC", arity = "1..*", description = "Files that end in .sus or .syn.")
    private List<Path> files;

    @Mixin
    private OutputOption output;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long to search for each procedure. Default: the file's -t option, or 120.")
    private Double seconds;

    /** For each stem of an output, the file that has taken it. */
    private final Map<Path, Path> taken = new HashMap<>();

    @Override
    void run(TerminalReporter reporter) {
        if (seconds != null && !(seconds > 0)) {
            throw wrongCall("--timeout must be more than 0 seconds");
        }
        for (Path file : files) {
            if (!Files.isRegularFile(file)) {
                reporter.fail(
                        ExitStatus.WRONG_CALL, file + (Files.exists(file) ? " is not a file" : " does not exist"));
            } else if (!file.toString().matches(".*\\.(sus|syn)")) {
                reporter.fail(ExitStatus.WRONG_CALL, file + " is no specification: those end in .sus or .syn");
            } else {
                try {
                    synthesise(file.toAbsolutePath().normalize(), reporter);
                } catch (IOException unreadable) {
                    reporter.cannot("synthesise", file, unreadable);
                }
            }
        }
    }

    private void synthesise(Path file, TerminalReporter reporter) throws IOException {
        SslInput input = SslInput.read(file);
        Path stem = output.destination().folder().orElse(file.getParent()).resolve(input.baseName());
        Path earlier = taken.putIfAbsent(stem, file);
        if (earlier != null && !earlier.equals(file)) {
            reporter.fail(ExitStatus.WRONG_INPUT, file + " would overwrite the outputs of " + earlier);
            return;
        }
        try {
            Synthesis synthesis = Synthesiser.synthesise(input, timeout(), monitor(input, reporter));
            Map<Path, String> texts = new LinkedHashMap<>();
            texts.put(Path.of(stem + ".h"), synthesis.c().header());
            texts.put(Path.of(stem + ".c"), synthesis.c().source());
            texts.put(Path.of(stem + ".proof"), synthesis.proofText());
            OutputWriter.write(file, texts);
            synthesis.listing().ifPresent(out()::print);
            out().flush();
        } catch (SslException failure) {
            reporter.report(SpecificationProblem.of(failure));
        } catch (CompileException unwritable) {
            reporter.report(unwritable);
        }
    }

    private Optional<Duration> timeout() {
        return Optional.ofNullable(seconds)
                .map(limit -> Duration.ofMillis((long) Math.ceil(Math.min(limit, LONGEST_TIMEOUT) * 1000)));
    }

    private SearchMonitor monitor(SslInput input, TerminalReporter reporter) {
        return new SearchMonitor() {
            @Override
            public void progress(String line) {
                err().println(input.specifications().fileName() + ": " + line);
            }

            @Override
            public void warning(SslProblem warning) {
                reporter.report(new SpecificationProblem.DoubtfulSpecification(warning));
            }
        };
    }
}
