package org.pika.lang.ide.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pika.lang.build.OutputWriter;
import org.pika.lang.core.Expr;
import org.pika.lang.core.Program;
import org.pika.lang.front.Frontend;
import org.pika.lang.run.machine.EvaluationLimits;
import org.pika.lang.run.machine.HeapImage;
import org.pika.lang.run.machine.HeapPrinter;
import org.pika.lang.run.machine.Machine;
import org.pika.lang.run.machine.MachineException;
import org.pika.lang.run.machine.MachineValue;
import org.pika.lang.run.machine.MachineValues;
import org.pika.lang.run.machine.StandIns;
import org.pika.lang.run.machine.picture.HeapPicture;
import org.pika.lang.run.machine.picture.SvgWriter;
import org.pika.lang.source.Sources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Evaluate an expression on the abstract machine.")
final class RunCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FILE", description = "The source whose names the expression may use.")
    private Path argument;

    @Parameters(index = "1", paramLabel = "EXPR", description = "The expression. `lower L (...)` chooses its layout.")
    private String text;

    @Option(names = "--heap", description = "Also print the cells of the result.")
    private boolean printsHeap;

    @Option(names = "--svg", paramLabel = "FILE", description = "Draw the cells of the result in this file.")
    private Path drawing;

    @Option(names = "--steps", paramLabel = "N", description = "Stop after this many steps.")
    private long steps = Long.MAX_VALUE;

    @Mixin
    private StandInOption standIns;

    /** So that an expression may start with a minus. */
    @Spec
    void configure(CommandSpec command) {
        command.parser().unmatchedOptionsArePositionalParams(true);
    }

    @Override
    void run(TerminalReporter reporter) {
        if (Files.isDirectory(argument)) {
            throw wrongCall("`" + argument + "` is a folder, and `run` takes one .pika file");
        }
        if (steps < 1) {
            throw wrongCall("`--steps` must be at least 1");
        }
        for (Path file : SourceFiles.find(List.of(argument), reporter)) {
            Optional<Map<String, Expr>> definitions = standIns.load(file, reporter);
            if (definitions.isPresent()) {
                standIns.reportUnused(reporter);
            }
            if (reporter.status() == ExitStatus.SUCCESS) {
                evaluate(file, definitions.orElseThrow(), reporter);
            }
        }
    }

    private void evaluate(Path file, Map<String, Expr> definitions, TerminalReporter reporter) {
        Sources sources = Sources.disk().with(Frontend.EXPRESSION, text);
        Frontend.ExpressionResult loaded = new Frontend().loadExpression(file, Sources.disk(), text);
        reporter.report(loaded.diagnostics(), sources);
        if (loaded.expression().isEmpty()) {
            return;
        }
        Program program = loaded.program().orElseThrow();
        Expr expression = loaded.expression().get();
        EvaluationLimits limits = EvaluationLimits.standard().withSteps(steps);
        try {
            MachineValue value =
                    new Machine(program, limits, StandIns.of(program, definitions, limits)).evaluate(expression);
            out().println(MachineValues.show(value));
            if (printsHeap || drawing != null) {
                HeapImage.ofResult(program, expression, value)
                        .ifPresentOrElse(heap -> show(heap, file), () -> explainNoHeap(reporter));
            }
        } catch (MachineException stop) {
            reporter.report(List.of(stop.diagnostic()), sources);
        }
    }

    private void show(HeapImage heap, Path file) {
        if (printsHeap) {
            HeapPrinter.lines(heap).forEach(line -> out().append(line).append(System.lineSeparator()));
        }
        if (drawing != null) {
            OutputWriter.write(file, Map.of(drawing.toAbsolutePath(), SvgWriter.write(HeapPicture.of(heap))));
        }
    }

    private void explainNoHeap(TerminalReporter reporter) {
        if (drawing != null) {
            reporter.fail(ExitStatus.WRONG_INPUT, "the result is no data, so there are no cells to draw");
        } else {
            out().println("the result takes no cells");
        }
    }
}
