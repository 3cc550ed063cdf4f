package org.pika.lang.build;

import com.google.common.base.Stopwatch;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.pika.lang.core.Program;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.Severity;
import org.pika.lang.front.Frontend;
import org.pika.lang.stack.DeepStack;
import org.pika.lang.stack.MemoryShortage;

/** One run of the pipeline: gathers its diagnostics, stops it when cancelled, and survives its bugs. */
final class PipelineRun {
    private final Path file;
    private final BooleanSupplier cancelled;
    private final List<Diagnostic> diagnostics = new ArrayList<>();
    private final Stopwatch stopwatch = Stopwatch.createStarted();

    PipelineRun(Path file, BooleanSupplier cancelled) {
        this.file = file;
        this.cancelled = cancelled;
    }

    /** A {@link CompileException} with a cause reports a bug in Pika. */
    <T> Result<T> attempt(Function<PipelineRun, T> pipeline) {
        try {
            T value = DeepStack.call(() -> pipeline.apply(this));
            return new Result<>(List.copyOf(diagnostics), Optional.of(value), Optional.empty());
        } catch (CancellationException stopped) {
            throw stopped;
        } catch (CompileException wrong) {
            return failure(wrong.diagnostics(), Optional.ofNullable(wrong.getCause()));
        } catch (RuntimeException | AssertionError | LinkageError | VirtualMachineError bug) {
            if (MemoryShortage.caused(bug)) {
                return failure(
                        List.of(new BuildProblem.OutOfMemory(BuildProblem.startOf(file)).diagnostic()),
                        Optional.empty());
            }
            Diagnostic crash = new BuildProblem.CompilerBug(BuildProblem.startOf(file), bug).diagnostic();
            return failure(List.of(crash), Optional.of(bug));
        }
    }

    <T> T run(Supplier<T> phase) {
        stopIfCancelled();
        return phase.get();
    }

    void stopIfCancelled() {
        if (cancelled.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    /** The time since the start, or since the last lap. */
    Duration lap() {
        Duration time = stopwatch.elapsed();
        stopwatch.reset().start();
        return time;
    }

    /** Keeps the front end's warnings, or ends the run with its errors. */
    Program accept(Frontend.Result loaded) {
        Program program = loaded.program().orElseThrow(() -> new CompileException(loaded.diagnostics()));
        diagnostics.addAll(loaded.diagnostics());
        return program;
    }

    /** Adds the last warnings. Under {@code strict}, any warning so far ends the run as an error. */
    void warn(List<Diagnostic> warnings, boolean strict) {
        diagnostics.addAll(warnings);
        if (strict && !diagnostics.isEmpty()) {
            List<Diagnostic> errors = diagnostics.stream()
                    .map(each -> new Diagnostic(
                            Severity.ERROR, each.code(), each.position(), each.message(), each.advice(), each.fixes()))
                    .toList();
            diagnostics.clear();
            throw new CompileException(errors);
        }
    }

    private <T> Result<T> failure(List<Diagnostic> errors, Optional<Throwable> bug) {
        diagnostics.addAll(errors);
        return new Result<>(List.copyOf(diagnostics), Optional.empty(), bug);
    }
}
