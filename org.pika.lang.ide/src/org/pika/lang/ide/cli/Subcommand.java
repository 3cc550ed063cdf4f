package org.pika.lang.ide.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A command tells its {@link TerminalReporter} what goes wrong, and the exit status follows from that. */
abstract class Subcommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--debug", description = "Show the stack trace of a bug in Pika.")
    private boolean debug;

    abstract void run(TerminalReporter reporter) throws IOException, InterruptedException;

    @Override
    public final Integer call() {
        TerminalReporter reporter = newReporter();
        try {
            Preload.await();
            run(reporter);
        } catch (ParameterException wrongCall) {
            throw wrongCall;
        } catch (CompileException wrong) {
            reporter.report(wrong);
        } catch (IOException failure) {
            reporter.fail(ExitStatus.WRONG_INPUT, BuildProblem.reason(failure));
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | Error failure) {
            reporter.crash(failure);
        }
        return reporter.status();
    }

    final TerminalReporter newReporter() {
        return new TerminalReporter(err(), debug);
    }

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** To be thrown when the arguments make no sense together. */
    final ParameterException wrongCall(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
