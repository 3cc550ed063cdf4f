package org.pika.lang.ide.lsp;

import java.util.List;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;

/** What the server tells the client that it can do. */
final class Capabilities {
    private Capabilities() {}

    static ServerCapabilities all() {
        TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
        sync.setOpenClose(true);
        sync.setChange(TextDocumentSyncKind.Incremental);
        sync.setSave(true);
        WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
        folders.setSupported(true);
        folders.setChangeNotifications(true);

        ServerCapabilities server = new ServerCapabilities();
        server.setTextDocumentSync(sync);
        server.setWorkspace(new WorkspaceServerCapabilities(folders));
        server.setCompletionProvider(new CompletionOptions(false, List.of("%", "[", "\"")));
        server.setHoverProvider(true);
        server.setDefinitionProvider(true);
        server.setImplementationProvider(true);
        server.setReferencesProvider(true);
        server.setDocumentHighlightProvider(true);
        server.setRenameProvider(new RenameOptions(true));
        server.setDocumentSymbolProvider(true);
        server.setDocumentFormattingProvider(true);
        server.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix, CodeActionKind.Refactor)));
        server.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(TokenEncoder.LEGEND, true));
        server.setInlayHintProvider(true);
        server.setFoldingRangeProvider(true);
        return server;
    }
}
