package org.pika.lang.ui.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.core.resources.IResourceChangeEvent;
import org.eclipse.core.resources.IResourceChangeListener;
import org.eclipse.core.resources.IResourceDelta;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentListener;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Checker;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;

/**
 * Analyses an editor's text in the background whenever it or one of its imports changes. Listeners hear only of
 * analyses that match the text, and hear of them on the UI thread.
 */
public final class LiveAnalysis implements IDocumentListener, IResourceChangeListener {
    private static final long TYPING_PAUSE_MILLIS = 40;

    /** For an importer, which is not being looked at, and for SSL, which is always read whole. */
    private static final long LONG_PAUSE_MILLIS = 200;

    private static final Set<LiveAnalysis> OPEN = new HashSet<>();

    private final List<Consumer<Analysis>> listeners = new ArrayList<>();
    private final List<Consumer<Analysis>> waiting = new ArrayList<>();
    private Consumer<List<Diagnostic>> earlyListener = early -> {};
    private volatile Path file;
    private volatile IDocument document;
    private volatile Analysis current;
    private volatile Set<Path> dependencies = Set.of();
    private volatile Checker checker;
    private BackgroundJob<?> job;

    /** The analysis of the text as it stands, unless that is still being made. Any thread may ask. */
    public Optional<Analysis> current() {
        return Optional.ofNullable(current);
    }

    /** Runs an action as soon as the analysis is current. Typing on withdraws it. */
    public void whenCurrent(Consumer<Analysis> action) {
        current().ifPresentOrElse(action, () -> waiting.add(action));
    }

    public void addListener(Consumer<Analysis> listener) {
        listeners.add(listener);
        current().ifPresent(listener);
    }

    /** The listener hears of the problems with syntax, names and types, before the slower translation has ended. */
    public void onEarlyDiagnostics(Consumer<List<Diagnostic>> listener) {
        earlyListener = listener;
    }

    public Path file() {
        return file;
    }

    public Workspace workspace() {
        return OpenFiles.workspace(file, document.get());
    }

    public void follow(Path newFile, IDocument newDocument) {
        stop();
        file = newFile;
        checker = EditorServices.checker(newFile);
        document = newDocument;
        document.addPrenotifiedDocumentListener(this);
        ResourcesPlugin.getWorkspace().addResourceChangeListener(this, IResourceChangeEvent.POST_CHANGE);
        OPEN.add(this);
        analyse(document.get());
    }

    public void stop() {
        if (OPEN.remove(this)) {
            job.abandon();
            current = null;
            document.removePrenotifiedDocumentListener(this);
            ResourcesPlugin.getWorkspace().removeResourceChangeListener(this);
            restartImporters();
        }
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {
        current = null;
        waiting.clear();
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        restart(TYPING_PAUSE_MILLIS);
        restartImporters();
    }

    @Override
    public void resourceChanged(IResourceChangeEvent event) {
        if (changesAnotherSource(event.getDelta())) {
            PikaUi.later(() -> {
                if (OPEN.contains(this)) {
                    restart(TYPING_PAUSE_MILLIS);
                }
            });
        }
    }

    /** A file that comes or goes may be an import that was missing, so it counts even if it is no dependency. */
    private boolean changesAnotherSource(IResourceDelta delta) {
        if (ResourcePaths.isSource(delta.getResource())) {
            return delta.getKind() != IResourceDelta.CHANGED
                    || (delta.getFlags() & IResourceDelta.CONTENT) != 0
                            && ResourcePaths.pathOf(delta.getResource())
                                    .filter(dependencies::contains)
                                    .isPresent();
        }
        return List.of(delta.getAffectedChildren()).stream().anyMatch(this::changesAnotherSource);
    }

    private void restartImporters() {
        OPEN.stream()
                .filter(other -> other != this && other.dependencies.contains(file))
                .forEach(other -> other.restart(LONG_PAUSE_MILLIS));
    }

    /** The problems come from a check of what has changed, and all else from the whole analysis after it. */
    private void restart(long delayMillis) {
        job.abandon();
        String text = document.get();
        if (ResourcePaths.isSource(file)) {
            start(delayMillis, text, (workspace, cancelled) -> checker.check(workspace), early -> {
                if (current == null) {
                    earlyListener.accept(early);
                }
                analyse(text);
            });
        } else {
            start(LONG_PAUSE_MILLIS, text, checker::analyse, this::publish);
        }
    }

    private void analyse(String text) {
        start(0, text, checker::analyse, this::publish);
    }

    private <T> void start(
            long delayMillis, String text, BiFunction<Workspace, BooleanSupplier, T> work, Consumer<T> then) {
        Path analysed = file;
        job = new BackgroundJob<>(
                        "Checking " + analysed.getFileName(),
                        monitor -> work.apply(OpenFiles.workspace(analysed, text), monitor::isCanceled),
                        then)
                .startQuietly(delayMillis);
    }

    private void publish(Analysis analysis) {
        current = analysis;
        dependencies = analysis.dependencies();
        List<Consumer<Analysis>> due = new ArrayList<>(listeners);
        due.addAll(waiting);
        waiting.clear();
        due.forEach(listener -> listener.accept(analysis));
    }
}
