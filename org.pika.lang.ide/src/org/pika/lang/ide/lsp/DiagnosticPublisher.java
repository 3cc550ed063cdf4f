package org.pika.lang.ide.lsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;
import org.pika.lang.build.Build;
import org.pika.lang.build.Destination;
import org.pika.lang.build.PikaCompiler;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.source.FilePaths;
import org.pika.lang.source.Sources;

/** Tells the client what it did not ask for: diagnostics after each pause in typing, and what a build found. */
final class DiagnosticPublisher {
    private static final long PAUSE_MILLIS = 30;

    private final AnalysisWorker checker;
    private final AnalysisWorker translator;
    private final AnalysisWorker builder;
    private final Supplier<LanguageClient> client;
    private final Supplier<ClientFeatures> features;

    /** By URI: what the front end said of the last text, and what the client was last sent. */
    private final Map<String, List<String>> frontMessages = new HashMap<>();

    private final Map<String, Sent> sent = new HashMap<>();

    private record Sent(Revision revision, List<Diagnostic> diagnostics) {}

    DiagnosticPublisher(
            AnalysisWorker checker,
            AnalysisWorker translator,
            AnalysisWorker builder,
            Supplier<LanguageClient> client,
            Supplier<ClientFeatures> features) {
        this.checker = checker;
        this.translator = translator;
        this.builder = builder;
        this.client = client;
        this.features = features;
    }

    /** The whole analysis has a thread of its own, so that the next edit's check does not wait for it. */
    void check(Revision revision) {
        checker.schedule(PAUSE_MILLIS, () -> {
            if (!revision.isStale()) {
                try {
                    publishEarly(revision, revision.check());
                } finally {
                    analyse(revision);
                }
            }
        });
    }

    void analyse(Revision revision) {
        translator.schedule(0, () -> {
            publish(revision);
            if (revision.followsImport() && !revision.isStale()) {
                refresh();
            }
        });
    }

    /** Queued behind any report that is under way, which would otherwise outlive its document. */
    void clear(String uri) {
        checker.schedule(0, () -> forget(uri));
    }

    private synchronized void forget(String uri) {
        frontMessages.remove(uri);
        sent.remove(uri);
        client.get().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
    }

    /**
     * Sends what the front end found without waiting for the translation, if an edit has made that news. Otherwise the
     * translation's warnings would flicker at each key.
     */
    private synchronized void publishEarly(Revision revision, List<Diagnostic> found) {
        if (revision.isStale()) {
            return;
        }
        List<String> messages = found.stream().map(Diagnostic::message).toList();
        List<String> before = frontMessages.put(revision.document().uri(), messages);
        Sent last = sent.get(revision.document().uri());
        boolean mendsErrors = before == null && last != null && Diagnostic.anyError(last.diagnostics());
        if (Diagnostic.anyError(found) || mendsErrors || before != null && !before.equals(messages)) {
            send(revision, found);
        }
    }

    /** Builds what is on disk, as {@code pika build} would: the saved file, and the open files that import it. */
    void build(Revision saved, List<Revision> open) {
        builder.schedule(0, () -> {
            Build build = new Build(
                    new PikaCompiler(Sources.disk()), Destination.BESIDE_SOURCES, report -> built(report, open));
            build.add(saved.document().path());
            for (Revision other : open) {
                if (other.isSaved()
                        && other.analysis(() -> false).dependencies().stream()
                                .anyMatch(each ->
                                        FilePaths.same(each, saved.document().path()))) {
                    build.add(other.document().path());
                }
            }
        });
    }

    private void built(Build.Report report, List<Revision> open) {
        List<Diagnostic> errors = report.result().diagnostics().stream()
                .filter(found -> found.isError() && found.position().file().equals(report.source()))
                .toList();
        for (Revision revision : open) {
            if (FilePaths.same(revision.document().path(), report.source()) && revision.isSaved()) {
                revision.setBuildErrors(errors);
                translator.schedule(0, () -> publish(revision));
                return;
            }
        }
        // With no text to mark, a message tells of what only the build can find, such as a file in the way.
        errors.stream()
                .findFirst()
                .filter(error -> new PikaCompiler(Sources.disk())
                        .check(report.source())
                        .value()
                        .isPresent())
                .ifPresent(error -> client.get()
                        .showMessage(new MessageParams(
                                MessageType.Error, error.position().fileAndLine() + ": " + error.message())));
    }

    private void publish(Revision revision) {
        if (revision.isStale()) {
            return;
        }
        List<Diagnostic> all =
                new ArrayList<>(revision.analysis(revision::isStale).diagnostics());
        all.addAll(revision.buildErrors());
        send(revision, all);
    }

    private synchronized void send(Revision revision, List<Diagnostic> found) {
        Document document = revision.document();
        Sent news = new Sent(revision, found);
        if (!revision.isStale() && !news.equals(sent.put(document.uri(), news))) {
            var diagnostics = found.stream()
                    .distinct()
                    .map(each -> ProtocolValues.diagnostic(each, document.lines()))
                    .toList();
            client.get()
                    .publishDiagnostics(new PublishDiagnosticsParams(
                            document.uri(),
                            diagnostics,
                            features.get().diagnosticVersions() ? document.version() : null));
        }
    }

    /** The client asks again by itself when a text changes, but not when only its import does. */
    private void refresh() {
        if (features.get().refreshesTokens()) {
            client.get().refreshSemanticTokens();
        }
        if (features.get().refreshesHints()) {
            client.get().refreshInlayHints();
        }
    }
}
