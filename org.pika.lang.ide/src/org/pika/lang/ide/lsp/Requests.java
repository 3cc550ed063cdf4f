package org.pika.lang.ide.lsp;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Workspace;

/** Answers each request from the texts as they were when it arrived, whatever is typed while it waits. */
final class Requests {
    private final Documents documents;
    private final AnalysisWorker worker;

    Requests(Documents documents, AnalysisWorker worker) {
        this.documents = documents;
        this.worker = worker;
    }

    /** The answer about a document that is not open is null. */
    <T> CompletableFuture<T> answer(TextDocumentIdentifier id, Function<Request, T> job) {
        Optional<Revision> revision = documents.revision(id.getUri());
        Workspace workspace = documents.workspace();
        Map<Path, Document> open = documents.open();
        Locations locations = new Locations(open, file -> workspace.text(file).orElse(""));
        return worker.request(
                cancelled -> revision.map(found -> job.apply(new Request(found, workspace, locations, cancelled)))
                        .orElse(null));
    }

    /** What one request has to work with. */
    record Request(Revision revision, Workspace workspace, Locations locations, BooleanSupplier cancelled) {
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
