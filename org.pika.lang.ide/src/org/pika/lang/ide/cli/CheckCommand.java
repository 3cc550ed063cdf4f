package org.pika.lang.ide.cli;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import org.pika.lang.build.Checked;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.build.Result;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.source.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "check", description = "Report errors and warnings, and write nothing.")
final class CheckCommand extends Subcommand {
    @Mixin
    private SourceArguments arguments;

    @Option(names = "--json", description = "Print the diagnostics as a JSON array on standard output.")
    private boolean json;

    @Option(names = "--strict", description = "Make every warning an error.")
    private boolean strict;

    @Override
    void run(TerminalReporter reporter) {
        PikaCompiler compiler = new PikaCompiler(Sources.disk()).strict(strict);
        Set<Diagnostic> all = new LinkedHashSet<>();
        for (Path file : arguments.find(reporter)) {
            Result<Checked> result = compiler.check(file);
            if (json) {
                all.addAll(result.diagnostics());
                result.bug().ifPresent(reporter::bug);
                reporter.raise(result.value().isPresent() ? ExitStatus.SUCCESS : ExitStatus.WRONG_INPUT);
            } else {
                reporter.report(result);
            }
        }
        if (json) {
            out().println(JsonDiagnostics.print(all));
        }
    }
}
