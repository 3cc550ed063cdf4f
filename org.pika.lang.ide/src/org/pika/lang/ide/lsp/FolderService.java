package org.pika.lang.ide.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.RenameFilesParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.pika.lang.ide.EditorServices;

/** The {@code workspace} messages. */
final class FolderService implements WorkspaceService {
    private static final int MOST_SYMBOLS = 1000;

    private final Documents documents;

    private final Requests requests;
    private final Supplier<LanguageClient> client;

    FolderService(Documents documents, Requests requests, Supplier<LanguageClient> client) {
        this.requests = requests;
        this.client = client;
        this.documents = documents;
    }

    @Override
    public CompletableFuture<Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>> symbol(
            WorkspaceSymbolParams params) {
        return requests.search(search -> Either.forRight(
                EditorServices.declarations(params.getQuery(), search.workspace(), search.cancelled()).stream()
                        .limit(MOST_SYMBOLS)
                        .map(found -> new WorkspaceSymbol(
                                found.name(),
                                DocumentSymbols.kind(found.kind(), search.features()::knowsInSearch),
                                Either.forLeft(search.locations().location(found.place()))))
                        .toList()));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> willRenameFiles(RenameFilesParams params) {
        return requests.search(search -> search.locations()
                .edits(EditorServices.moveFiles(moves(params), search.workspace(), search.cancelled())));
    }

    @Override
    public void didRenameFiles(RenameFilesParams params) {
        moves(params).forEach((from, to) -> List.of(from, to).forEach(documents::changedOnDisk));
    }

    private static Map<Path, Path> moves(RenameFilesParams params) {
        Map<Path, Path> moves = new HashMap<>();
        params.getFiles().forEach(move -> Uris.file(move.getOldUri())
                .ifPresent(from -> Uris.file(move.getNewUri()).ifPresent(to -> moves.put(from, to))));
        return moves;
    }

    @Override
    public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
        return client.get()
                .applyEdit(new ApplyWorkspaceEditParams(CodeActions.editOf(params)))
                .thenApply(applied -> null);
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
        params.getChanges().forEach(change -> Uris.file(change.getUri()).ifPresent(documents::changedOnDisk));
    }

    @Override
    public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
        params.getEvent().getRemoved().forEach(folder -> documents.removeRoot(folder.getUri()));
        params.getEvent().getAdded().forEach(folder -> documents.addRoot(folder.getUri()));
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams params) {
        // The one option is given to 'initialize'.
    }
}
