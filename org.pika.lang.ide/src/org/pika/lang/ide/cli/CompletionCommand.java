package org.pika.lang.ide.cli;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = {"Print a completion script for bash and zsh.", "Load it with: source <(pika completion)"})
final class CompletionCommand extends Subcommand {
    @Override
    void run(TerminalReporter reporter) {
        out().print(AutoComplete.bash("pika", Main.withAllCommands()));
    }
}
