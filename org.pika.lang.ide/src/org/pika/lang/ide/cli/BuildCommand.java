package org.pika.lang.ide.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import org.pika.lang.build.Build;
import org.pika.lang.build.DependencyFile;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.core.Stage;
import org.pika.lang.errors.DiagnosticRenderer;
import org.pika.lang.source.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "build",
        description = {
            "Compile sources and their imports to C, with SSL and proofs.",
            "A source with an error keeps its earlier outputs, and does not stop the others."
        })
final class BuildCommand extends Subcommand {
    @Mixin
    private SourceArguments arguments;

    @Mixin
    private OutputOption output;

    @Option(names = "--watch", description = "Build again whenever a source changes, until interrupted.")
    private boolean watch;

    @Option(names = "--strict", description = "Make every warning an error.")
    private boolean strict;

    @Option(names = "--stats", description = "Print sizes and times, and where each export allocates and copies.")
    private boolean stats;

    @Option(names = "--depfile", paramLabel = "FILE", description = "Write the sources that were read as Make rules.")
    private Path depfile;

    @Option(
            names = "--dump",
            paramLabel = "STAGE",
            description = "Print the program at a stage: ${COMPLETION-CANDIDATES}.")
    private Stage dump;

    @Override
    void run(TerminalReporter reporter) throws IOException, InterruptedException {
        if (watch) {
            watch(reporter);
        } else {
            build(arguments.find(reporter), Sources.disk(), reporter);
        }
    }

    /** Builds the files, and returns the outputs that changed. */
    private List<Path> build(List<Path> files, Sources sources, TerminalReporter reporter) throws IOException {
        List<Path> written = new ArrayList<>();
        DependencyFile dependencies = new DependencyFile(output.destination());
        StatisticsTable table = new StatisticsTable();
        PikaCompiler compiler = new PikaCompiler(sources).strict(strict).showing((stage, text) -> out().print(
                        stage == dump ? text.get() : ""));
        Build build = new Build(compiler, output.destination(), report -> {
            written.addAll(report.written());
            reporter.report(report.result()).ifPresent(compiled -> {
                dependencies.add(compiled.program());
                if (stats) {
                    table.add(compiled);
                }
            });
        });
        files.forEach(build::add);
        if (stats) {
            table.print(out());
        }
        if (depfile != null && reporter.status() == ExitStatus.SUCCESS) {
            dependencies.write(depfile);
        }
        return written;
    }

    private void watch(TerminalReporter firstLook) throws IOException, InterruptedException {
        if (arguments.find(firstLook).isEmpty()) {
            return;
        }
        TerminalReporter silent = new TerminalReporter(new PrintWriter(Writer.nullWriter()), false);
        while (true) {
            SourceWatcher watcher = new SourceWatcher(() -> arguments.find(silent));
            TerminalReporter reporter = newReporter();
            List<Path> written = build(watcher.files(), watcher.sources(), reporter);
            written.forEach(file -> err().println("wrote " + DiagnosticRenderer.display(file)));
            String verdict = reporter.status() == ExitStatus.SUCCESS ? "up to date" : "failed";
            err().printf("[%tT] %s; watching for changes%n", LocalTime.now(), verdict);
            watcher.awaitChange();
        }
    }
}
