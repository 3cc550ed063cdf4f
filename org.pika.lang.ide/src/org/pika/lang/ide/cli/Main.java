package org.pika.lang.ide.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.stack.DeepStack;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Chooses the command and runs it. */
@Command(
        name = "pika",
        description = "Compiles functional programs with memory layouts to C, with a proof.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        version = "pika " + Main.VERSION,
        usageHelpWidth = 100,
        scope = ScopeType.INHERIT)
public final class Main {
    public static final String VERSION = "0.2.0";

    /** In the order of the help. */
    private static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            BuildCommand.class,
            CheckCommand.class,
            LayoutCommand.class,
            RunCommand.class,
            TestCommand.class,
            VerifyCommand.class,
            SynthCommand.class,
            FmtCommand.class,
            LspCommand.class,
            IdeCommand.class,
            CompletionCommand.class);

    private static final String[] FOOTER = {
        "",
        "Start with `pika build FILE.pika`; `pika COMMAND --help` explains a command.",
        "Exit status: 0 success, 1 the input is wrong, 2 the call is wrong, 3 a bug in Pika."
    };

    private Main() {}

    public static void main(String[] arguments) {
        StandardOutput out = new StandardOutput();
        System.setOut(new PrintStream(out, true, UTF_8));
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        TerminalReporter reporter = new TerminalReporter(err, List.of(arguments).contains("--debug"));
        try {
            Preload.begin(arguments);
            reporter.raise(run(new PrintWriter(System.out, true, UTF_8), err, arguments));
        } catch (RuntimeException | Error failure) {
            reporter.crash(failure);
        }
        out.failure()
                .ifPresent(failure -> reporter.fail(
                        ExitStatus.WRONG_INPUT, "cannot write to standard output: " + BuildProblem.reason(failure)));
        System.exit(reporter.status());
    }

    /** Runs one command, and returns its {@link ExitStatus}. */
    public static int run(PrintWriter out, PrintWriter err, String... arguments) {
        try {
            return DeepStack.call(() ->
                    commandLine(commandsFor(arguments)).setOut(out).setErr(err).execute(arguments));
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine withAllCommands() {
        return commandLine(COMMANDS);
    }

    /** Reading a command's annotations takes time, so only the one that is called is read. */
    private static List<Class<? extends Subcommand>> commandsFor(String[] arguments) {
        return COMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
                .findFirst()
                .<List<Class<? extends Subcommand>>>map(List::of)
                .orElse(COMMANDS);
    }

    private static CommandLine commandLine(List<Class<? extends Subcommand>> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        line.getCommandSpec().usageMessage().footer(FOOTER);
        return line.setExpandAtFiles(false)
                .registerConverter(Path.class, Main::path)
                .setColorScheme(CommandLine.Help.defaultColorScheme(Ansi.OFF))
                .setParameterExceptionHandler(Main::wrongCall);
    }

    private static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException forbidden) {
            throw new CommandLine.TypeConversionException("no file can have the name `" + name + "`");
        }
    }

    private static int wrongCall(ParameterException mistake, String[] arguments) {
        CommandLine line = mistake.getCommandLine();
        PrintWriter err = line.getErr();
        if (arguments.length == 0) {
            line.usage(err);
        } else {
            boolean noSuchCommand = line.getParent() == null && !arguments[0].startsWith("-");
            err.println("pika: error: "
                    + (noSuchCommand ? "there is no command `" + arguments[0] + "`" : mistake.getMessage()));
            UnmatchedArgumentException.printSuggestions(mistake, err);
            err.println("See `" + line.getCommandSpec().qualifiedName() + " --help`.");
        }
        return ExitStatus.WRONG_CALL;
    }
}
