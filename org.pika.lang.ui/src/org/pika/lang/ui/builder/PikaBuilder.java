package org.pika.lang.ui.builder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.pika.lang.build.Build;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.source.Sources;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;

/**
 * Builds the sources that have changed and those that import them. What it knows of imports lasts for a session, so
 * the first build of a session compiles every source.
 */
public final class PikaBuilder extends IncrementalProjectBuilder {
    public static final String ID = "org.pika.lang.ui.builder";

    private final LastBuilds lastBuilds = new LastBuilds();

    @Override
    protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor) throws CoreException {
        ChangedFiles changes = new ChangedFiles();
        boolean full = kind == FULL_BUILD;
        for (IProject project : watchedProjects()) {
            IResourceDelta delta = getDelta(project);
            if (delta == null) {
                full = true;
            } else {
                delta.accept(changes);
            }
        }
        removeOutputsOfDeletedSources(changes);
        changes.edited().forEach(SynthesisJob::fileSaved);

        Set<Path> sources = sources();
        lastBuilds.forget(full ? lastBuilds.sources() : lastBuilds.withImporters(staleBy(changes, sources)));
        sources.removeAll(lastBuilds.sources());
        try {
            compile(sources, SubMonitor.convert(monitor, sources.size()));
        } catch (CancellationException stopped) {
            if (monitor.isCanceled()) {
                throw new OperationCanceledException();
            }
            // It gave way to the user. Throwing would cost a full build, and merely returning would end it here.
            rememberLastBuiltState();
            needRebuild();
            // Only a change in a project named here brings the builder back, and it has forgotten what the stale
            // sources import.
            return getProject().getWorkspace().getRoot().getProjects();
        }
        return watchedProjects().toArray(IProject[]::new);
    }

    @Override
    protected void clean(IProgressMonitor monitor) throws CoreException {
        lastBuilds.forget(lastBuilds.sources());
        Markers.clearC(getProject());
        for (IFile file : ResourcePaths.sourcesIn(getProject())) {
            Markers.clear(file);
        }
        for (Path source : sources()) {
            DerivedFiles.remove(source);
        }
    }

    private Set<Path> sources() throws CoreException {
        Set<Path> sources = new TreeSet<>();
        ResourcePaths.sourcesIn(getProject())
                .forEach(file -> ResourcePaths.pathOf(file).ifPresent(sources::add));
        return sources;
    }

    /** This project, and those from which it imports. */
    private List<IProject> watchedProjects() {
        Stream<IProject> imported = lastBuilds.imported().stream()
                .flatMap(path -> ResourcePaths.fileAt(path).stream())
                .map(IFile::getProject);
        return Stream.concat(Stream.of(getProject()), imported).distinct().toList();
    }

    /** A source that the workspace has merely stopped showing, through a filter or a link, keeps its outputs. */
    private void removeOutputsOfDeletedSources(ChangedFiles changes) throws CoreException {
        Set<Path> candidates = new HashSet<>(changes.removed());
        candidates.addAll(lastBuilds.sources());
        for (Path file : candidates) {
            if (ResourcePaths.isSource(file) && Files.notExists(file) && isInThisProject(file)) {
                DerivedFiles.remove(file);
            }
        }
    }

    private boolean isInThisProject(Path file) {
        return ResourcePaths.fileAt(file).map(IFile::getProject).equals(Optional.of(getProject()));
    }

    /** The sources that changed, and those that lost an output or a file that stood in an output's way. */
    private static Set<Path> staleBy(ChangedFiles changes, Set<Path> sources) {
        Set<Path> stale = changes.all();
        stale.removeIf(file -> !ResourcePaths.isSource(file));
        sources.stream()
                .filter(source -> !Collections.disjoint(changes.removed(), DerivedFiles.DESTINATION.filesOf(source)))
                .forEach(stale::add);
        return stale;
    }

    private void compile(Set<Path> sources, SubMonitor progress) throws CoreException {
        Set<Path> read = new HashSet<>();
        Sources recording = file -> {
            read.add(file.toAbsolutePath().normalize());
            return Sources.disk().read(file);
        };
        List<Build.Report> reports = new ArrayList<>();
        Build build =
                new Build(new PikaCompiler(recording, cancelled(progress)), DerivedFiles.DESTINATION, reports::add);
        lastBuilds.sources().stream().filter(lastBuilds::succeeded).forEach(build::skip);
        for (Path source : sources) {
            progress.subTask("Compiling " + source.getFileName());
            try {
                build.add(source);
            } finally {
                for (Build.Report report : reports) {
                    publish(report, read);
                }
                reports.clear();
                read.clear();
            }
            progress.worked(1);
        }
    }

    /** An automatic build stops as soon as the user's next save waits for it. */
    private BooleanSupplier cancelled(IProgressMonitor monitor) {
        Job job = Job.getJobManager().currentJob();
        boolean automatic = job != null && job.belongsTo(ResourcesPlugin.FAMILY_AUTO_BUILD);
        return () -> monitor.isCanceled() || automatic && isInterrupted();
    }

    /** A source that failed has no list of imports, so it is taken to depend on all that its build tried to read. */
    private void publish(Build.Report report, Set<Path> read) throws CoreException {
        Path source = report.source();
        PikaUi.logBug(source, report.result());
        report.result()
                .value()
                .ifPresentOrElse(
                        compiled -> lastBuilds.record(source, compiled.program().imports(), true),
                        () -> lastBuilds.record(source, read, false));
        Optional<IFile> file = ResourcePaths.fileAt(source).filter(IFile::exists);
        if (file.isPresent()) {
            Markers.show(file.get(), source, report.result().diagnostics());
        }
        DerivedFiles.publish(DerivedFiles.DESTINATION.filesOf(source));
    }
}
