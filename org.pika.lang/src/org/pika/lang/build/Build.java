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
import org.pika.lang.stack.DeepStack;

/** One build: compiles each file and its imports once, and writes the outputs of those that succeed. */
public final class Build {
    /**
     * How one source fared. Its result has a value exactly if its outputs are now up to date.
     *
     * @param written the outputs whose text changed
     */
    public record Report(Path source, Result<Compiled> result, List<Path> written) {}

    private final PikaCompiler compiler;
    private final Destination destination;
    private final Consumer<Report> listener;
    private final Map<Path, List<Diagnostic>> errorsBySource = new HashMap<>();
    private final Map<Path, Path> sourcesByOutput = new HashMap<>();

    /** The listener hears of each source once, and of imports before their importers. */
    public Build(PikaCompiler compiler, Destination destination, Consumer<Report> listener) {
        this.compiler = compiler;
        this.destination = destination;
        this.listener = listener;
    }

    /** Builds a file and its imports, and says whether all succeeded. */
    public boolean add(Path file) {
        return DeepStack.call(() -> errorsOf(file.toAbsolutePath().normalize())).isEmpty();
    }

    /** Takes a file's outputs to be up to date, so that it is not built again for a file that imports it. */
    public void skip(Path file) {
        errorsBySource.put(file.toAbsolutePath().normalize(), List.of());
    }

    private List<Diagnostic> errorsOf(Path source) {
        if (errorsBySource.putIfAbsent(source, List.of()) == null) {
            Report report = build(source);
            errorsBySource.put(
                    source,
                    report.result().diagnostics().stream()
                            .filter(Diagnostic::isError)
                            .toList());
            listener.accept(report);
        }
        return errorsBySource.get(source);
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
            Path other = sourcesByOutput.putIfAbsent(output, source);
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
