package org.pika.lang.ui.builder;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.pika.lang.build.OutputKind;
import org.pika.lang.build.OutputWriter;
import org.pika.lang.errors.CompileException;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.errors.SpecificationProblem;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.stack.DeepStack;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.preferences.Preferences;
import org.pika.synth.Synthesis;
import org.pika.synth.Synthesiser;
import org.pika.synth.search.SearchMonitor;
import org.pika.synth.text.SslException;
import org.pika.synth.text.SslInput;
import org.pika.synth.text.SslProblem;

/** Synthesises a hand-written specification. A search may be long, so it runs outside the build and locks nothing. */
final class SynthesisJob extends Job {
    private final IFile file;
    private final Path path;
    private final List<Diagnostic> diagnostics = new ArrayList<>();

    private SynthesisJob(IFile file, Path path) {
        super("Synthesising " + file.getName());
        this.file = file;
        this.path = path;
    }

    /** Starts a job if the file is a specification that Pika did not generate, in place of any earlier one. */
    static void fileSaved(Path path) {
        boolean isSpecification =
                path.toString().endsWith(".sus") || path.toString().endsWith(".syn");
        if (isSpecification
                && !OutputWriter.isGenerated(path)
                && Preferences.store().getBoolean(Preferences.SYNTHESISE_ON_SAVE)) {
            ResourcePaths.fileAt(path).ifPresent(file -> {
                getJobManager().cancel(file);
                new SynthesisJob(file, path).schedule();
            });
        }
    }

    @Override
    public boolean belongsTo(Object family) {
        return family == PikaUi.JOBS || file.equals(family);
    }

    @Override
    protected IStatus run(IProgressMonitor monitor) {
        monitor.beginTask("", IProgressMonitor.UNKNOWN);
        try {
            Optional<Synthesis> synthesis = synthesise(SslInput.read(path), monitor);
            Set<String> shownByTheEditor = diagnostics.isEmpty()
                    ? Set.of()
                    : EditorServices.analyse(path, Workspace.NONE, monitor::isCanceled).diagnostics().stream()
                            .map(Diagnostic::message)
                            .collect(Collectors.toSet());
            file.getWorkspace().run(each -> publish(synthesis, shownByTheEditor, monitor), monitor);
            return monitor.isCanceled() ? Status.CANCEL_STATUS : Status.OK_STATUS;
        } catch (CancellationException cancelled) {
            return Status.CANCEL_STATUS;
        } catch (IOException | CoreException failure) {
            return PikaUi.error(getName() + " failed", failure);
        }
    }

    private Optional<Synthesis> synthesise(SslInput input, IProgressMonitor monitor) {
        Duration limit = Duration.ofSeconds(Preferences.store().getInt(Preferences.SYNTHESIS_SECONDS));
        try {
            return Optional.of(
                    DeepStack.call(() -> Synthesiser.synthesise(input, Optional.of(limit), new Progress(monitor))));
        } catch (SslException failure) {
            diagnostics.add(SpecificationProblem.of(failure).diagnostic());
            return Optional.empty();
        }
    }

    private void publish(Optional<Synthesis> synthesis, Set<String> shownByTheEditor, IProgressMonitor monitor)
            throws CoreException {
        if (monitor.isCanceled() || !file.exists()) {
            return;
        }
        if (synthesis.isPresent()) {
            Map<Path, String> texts = Map.of(
                    output(OutputKind.HEADER), synthesis.get().c().header(),
                    output(OutputKind.C), synthesis.get().c().source(),
                    output(OutputKind.PROOF), synthesis.get().proofText());
            try {
                OutputWriter.write(path, texts);
                DerivedFiles.publish(texts.keySet());
            } catch (CompileException refused) {
                diagnostics.addAll(refused.diagnostics());
            }
        }
        Markers.clear(file);
        for (Diagnostic each : diagnostics) {
            boolean own = each.position().file().equals(path);
            String message = own ? each.message() : each.position().fileAndLine() + ": " + each.message();
            String type = shownByTheEditor.contains(message) ? Markers.SOURCE_PROBLEM : Markers.PROBLEM;
            Markers.add(type, file, own ? each.position().line() : 1, each.isError(), message);
        }
    }

    private Path output(OutputKind kind) {
        return DerivedFiles.DESTINATION.fileOf(path, kind);
    }

    private final class Progress implements SearchMonitor {
        private final IProgressMonitor monitor;

        Progress(IProgressMonitor monitor) {
            this.monitor = monitor;
        }

        @Override
        public boolean isCancelled() {
            return monitor.isCanceled();
        }

        @Override
        public void progress(String line) {
            monitor.subTask(line);
        }

        @Override
        public void warning(SslProblem warning) {
            diagnostics.add(new SpecificationProblem.DoubtfulSpecification(warning).diagnostic());
        }
    }
}
