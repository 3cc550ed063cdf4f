package org.pika.lang.ide.lsp;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** One session with an editor, from {@code initialize} to {@code exit}. */
public final class PikaLanguageServer implements LanguageServer {

    private final AnalysisWorker analyser = new AnalysisWorker("pika-analyser", this::log);
    private final AnalysisWorker checker = new AnalysisWorker("pika-checker", this::log);
    private final AnalysisWorker translator = new AnalysisWorker("pika-translator", this::log);
    private final AnalysisWorker builder = new AnalysisWorker("pika-builder", this::log);
    private final AnalysisWorker assistant = new AnalysisWorker("pika-assistant", this::log);
    private final Documents documents;
    private final FolderService folderService;
    private final DocumentService documentService;
    private volatile LanguageClient client;
    private volatile ClientFeatures features = ClientFeatures.NONE;
    private boolean ended;

    private PikaLanguageServer() {
        DiagnosticPublisher reporter =
                new DiagnosticPublisher(checker, translator, builder, () -> client, () -> features);
        documents = new Documents(reporter);
        Requests requests = new Requests(documents, analyser, assistant, () -> features);
        documentService = new DocumentService(documents, requests, reporter, () -> client, () -> features);
        folderService = new FolderService(documents, requests, () -> client);
    }

    /** Serves until {@code exit} or the end of the input, and says whether the client asked to shut down first. */
    public static boolean serve(InputStream input, OutputStream output) {
        RequestFailures.logBriefly();
        PikaLanguageServer server = new PikaLanguageServer();
        Connection connection = new Connection(server, output);
        server.client = connection.client();
        Frames frames = new Frames(new BufferedInputStream(input));
        try {
            while (!server.ended) {
                frames.next().ifPresentOrElse(connection::receive, server::exit);
            }
        } catch (IOException | JsonRpcException gone) {
            // The editor has closed its end.
        }
        // A save just before leaving the editor is still built, and its answers are still sent.
        server.idle().join();
        return connection.isShutDown();
    }

    private CompletableFuture<Object> idle() {
        return builder.idle()
                .thenCompose(built -> checker.idle())
                .thenCompose(checked -> translator.idle())
                .thenCompose(translated -> analyser.idle())
                .thenCompose(analysed -> assistant.idle());
    }

    @Override
    @SuppressWarnings("deprecation") // Older clients send only rootUri.
    public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
        features = ClientFeatures.of(params);
        if (params.getWorkspaceFolders() != null) {
            params.getWorkspaceFolders().forEach(folder -> documents.addRoot(folder.getUri()));
        } else if (params.getRootUri() != null) {
            documents.addRoot(params.getRootUri());
        }
        return CompletableFuture.completedFuture(
                new InitializeResult(Capabilities.offeredTo(features), new ServerInfo("pika")));
    }

    @Override
    public void initialized(InitializedParams params) {
        if (features.watchesFiles()) {
            var sources = new DidChangeWatchedFilesRegistrationOptions(
                    List.of(new FileSystemWatcher(Either.forLeft("**/*.pika"))));
            client.registerCapability(new RegistrationParams(
                    List.of(new Registration("pika-sources", "workspace/didChangeWatchedFiles", sources))));
        }
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        return idle();
    }

    @Override
    public void exit() {
        ended = true;
    }

    @Override
    public void setTrace(SetTraceParams params) {
        // The server writes no trace; the default would answer with an exception.
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return documentService;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return folderService;
    }

    private void log(String message) {
        client.logMessage(new MessageParams(MessageType.Error, message));
    }
}
