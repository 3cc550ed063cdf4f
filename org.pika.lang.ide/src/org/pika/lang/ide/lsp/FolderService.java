package org.pika.lang.ide.lsp;

import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The {@code workspace} messages. */
final class FolderService implements WorkspaceService {
    private final Documents documents;

    FolderService(Documents documents) {
        this.documents = documents;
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
