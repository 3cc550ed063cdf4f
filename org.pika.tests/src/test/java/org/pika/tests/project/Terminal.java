package org.pika.tests.project;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.pika.tests.support.Cli;
import org.pika.tests.support.Outcome;
import org.pika.tests.support.Processes;
import org.pika.tests.support.SystemTool;

/** Runs a command as a reader would type it in a folder. A lone call of {@code pika} runs in this JVM, to save time. */
record Terminal(Path folder) {
    private static final Pattern LONE_PIKA = Pattern.compile("pika( ([\\w.=-]+|'[^']*'))*");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

    Outcome run(String command) throws IOException {
        if (command.startsWith("gcc ") || command.startsWith("pika test ")) {
            SystemTool.GCC.require();
        }
        return LONE_PIKA.matcher(command).matches() ? inThisJvm(command) : inAShell(command);
    }

    private Outcome inThisJvm(String command) {
        Outcome outcome = Cli.pika(
                WORD.matcher(command).results().skip(1).map(this::argument).toArray());
        return new Outcome(outcome.status(), relative(outcome.out()), relative(outcome.err()));
    }

    private Object argument(MatchResult word) {
        if (word.group(1) != null) {
            return word.group(1);
        }
        Path file = folder.resolve(word.group());
        return Files.isRegularFile(file) ? file : word.group();
    }

    private String relative(String printed) {
        return printed.replace(folder + File.separator, "");
    }

    private Outcome inAShell(String command) throws IOException {
        Path bin = Files.createDirectories(folder.resolve(".bin"));
        Cli.script(bin);
        ProcessBuilder shell = new ProcessBuilder("sh", "-c", command).directory(folder.toFile());
        shell.environment().put("PATH", bin + File.pathSeparator + System.getenv("PATH"));
        return Processes.run(shell.redirectErrorStream(true));
    }
}
