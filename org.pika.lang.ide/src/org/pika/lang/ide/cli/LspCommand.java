package org.pika.lang.ide.cli;

import java.io.PrintStream;
import org.pika.lang.ide.lsp.PikaLanguageServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code pika lsp}. */
@Command(name = "lsp", description = "Serve an editor over the Language Server Protocol, on stdin and stdout.")
final class LspCommand extends Subcommand {
    @Option(names = "--stdio", description = "Changes nothing. Some editors always pass it.")
    boolean stdio;

    @Override
    void run(TerminalReporter reporter) {
        PrintStream protocol = System.out;
        // Whatever a library prints must not come between the messages.
        System.setOut(System.err);
        try {
            if (!PikaLanguageServer.serve(System.in, protocol)) {
                reporter.raise(ExitStatus.WRONG_INPUT);
            }
        } finally {
            System.setOut(protocol);
        }
    }
}
