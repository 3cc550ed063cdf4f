package org.pika.lang.build;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.pika.lang.errors.BuildProblem;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.source.FilePaths;
import org.pika.lang.stack.DeepStack;

/** One build: compiles each file and its imports once, and writes the outputs of those that succeed. */
public final class Build {
    /**
     * How one source fared. Its result has a value exactly if its outputs are now up to date.
     *
     * @param written the outputs whose text changed
     */
    public record Report(Path source, Result<Compiled> result, List<Path> written) {}

    /** Paths to one file are one job, unless they ask for outputs in different places. */
    private record Job(Object source, Path folder, String name) {}

    private final PikaCompiler compiler;
    private final Destination destination;
    private final Consumer<Report> listener;
    private final Map<Job, List<Diagnostic>> errorsBySource = new HashMap<>();
    private final Map<Path, Path> sourcesByOutput = new HashMap<>();

    /** The listener hears of each source once, and of imports before their importers. */
    public Build(PikaCompiler compiler, Destination destination, Consumer<Report> listener) {
        this.compiler = compiler;
        this.destination = destination;
        this.listener = listener;
    }

    /** Builds a file and its imports, and says whether all succeeded. */
    public boolean add(Path file) {
        return DeepStack.call(() -> errorsOf(FilePaths.absolute(file))).isEmpty();
    }

    /** Takes a file's outputs to be up to date, so that it is not built again for a file that imports it. */
    public void skip(Path file) {
        errorsBySource.put(job(FilePaths.absolute(file)), List.of());
    }

    private Job job(Path source) {
        Path folder = destination.fileOf(source, OutputKind.C).getParent();
        return new Job(FilePaths.identity(source), FilePaths.real(folder), OutputKind.baseName(source));
    }

    private List<Diagnostic> errorsOf(Path source) {
        Job job = job(source);
        if (errorsBySource.putIfAbsent(job, List.of()) == null) {
            Report report = build(source);
            errorsBySource.put(
                    job,
                    report.result().diagnostics().stream()
                            .filter(Diagnostic::isError)
                            .toList());
            listener.accept(report);
        }
        return errorsBySource.get(job);
    }

    private Report build(Path source) {
        Optional<Diagnostic> clash = claimOutputs(source);
        if (clash.isPresent()) {
            return failure(source, List.of(), List.of(clash.get()));
        }
        Result<Compiled> result = compiler.compile(source, destination);
        // New C must not meet the old header of an import that failed.
        List<Diagnostic> importErrors = result.value().stream()
                .flatMap(compiled -> compiled.program().imports().stream())
                .flatMap(imported -> errorsOf(imported).stream())
                .distinct()
                .toList();
        return importErrors.isEmpty() ? write(source, result) : failure(source, result.diagnostics(), importErrors);
    }

    private Optional<Diagnostic> claimOutputs(Path source) {
        for (Path output : destination.filesOf(source)) {
            Path other = sourcesByOutput.putIfAbsent(FilePaths.real(output), source);
            if (other != null) {
                return Optional.of(
                        new BuildProblem.OutputClash(BuildProblem.startOf(source), other, output).diagnostic());
            }
        }
        return Optional.empty();
    }

    private Report write(Path source, Result<Compiled> result) {
        if (result.value().isEmpty()) {
            return new Report(source, result, List.of());
        }
        Map<Path, String> files = new LinkedHashMap<>();
        result.value().get().texts().forEach((kind, text) -> files.put(destination.fileOf(source, kind), text));
        try {
            return new Report(source, result, OutputWriter.write(source, files));
        } catch (CompileException refused) {
            return failure(source, result.diagnostics(), refused.diagnostics());
        }
    }

    private static Report failure(Path source, List<Diagnostic> warnings, List<Diagnostic> errors) {
        List<Diagnostic> all = new ArrayList<>(warnings);
        all.addAll(errors);
        return new Report(source, new Result<>(List.copyOf(all), Optional.empty(), Optional.empty()), List.of());
    }
}
