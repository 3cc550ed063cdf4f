package org.pika.lang.ide.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that take sources and folders of them. */
final class SourceArguments {
    @Parameters(paramLabel = "FILE-OR-DIR", arity = "1..*", description = "Sources, or folders to search for them.")
    private List<Path> arguments;

    List<Path> find(TerminalReporter reporter) {
        return SourceFiles.find(arguments, reporter);
    }
}
