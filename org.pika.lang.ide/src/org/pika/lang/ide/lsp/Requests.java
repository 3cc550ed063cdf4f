package org.pika.lang.ide.lsp;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Workspace;

/** Answers each request from the texts as they were when it arrived, whatever is typed while it waits. */
record Requests(
        Documents documents, AnalysisWorker analyser, AnalysisWorker assistant, Supplier<ClientFeatures> features) {

    /** The answer about a document that is not open is null. */
    <T> CompletableFuture<T> answer(TextDocumentIdentifier id, Function<Request, T> job) {
        return answerOn(analyser, id, job);
    }

    /** For what the user waits for while typing. It needs no analysis, and so does not queue behind one. */
    <T> CompletableFuture<T> answerAtOnce(TextDocumentIdentifier id, Function<Request, T> job) {
        return answerOn(assistant, id, job);
    }

    <T> CompletableFuture<T> search(Function<Search, T> job) {
        return searchOn(analyser, job);
    }

    private <T> CompletableFuture<T> answerOn(
            AnalysisWorker worker, TextDocumentIdentifier id, Function<Request, T> job) {
        Optional<Revision> revision = documents.revision(id.getUri());
        return searchOn(worker, search -> revision.map(found -> job.apply(new Request(
                        found, search.workspace(), search.locations(), search.features(), search.cancelled())))
                .orElse(null));
    }

    private <T> CompletableFuture<T> searchOn(AnalysisWorker worker, Function<Search, T> job) {
        Workspace workspace = documents.workspace();
        Locations locations = new Locations(
                documents.open(),
                file -> workspace.text(file).orElse(""),
                features.get().versionedEdits());
        return worker.request(cancelled -> job.apply(new Search(workspace, locations, features.get(), cancelled)));
    }

    /** What a request has to work with that is about no one open document. */
    record Search(Workspace workspace, Locations locations, ClientFeatures features, BooleanSupplier cancelled) {}

    /** What a request about an open document has to work with. */
    record Request(
            Revision revision,
            Workspace workspace,
            Locations locations,
            ClientFeatures features,
            BooleanSupplier cancelled) {
        Path file() {
            return revision.document().path();
        }

        LinePositions lines() {
            return revision.document().lines();
        }

        int offset(Position position) {
            return lines().offset(position);
        }

        Analysis analysis() {
            return revision.analysis(cancelled);
        }
    }
}
