package org.pika.lang.ide.lsp;

import java.util.List;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileOperationFilter;
import org.eclipse.lsp4j.FileOperationOptions;
import org.eclipse.lsp4j.FileOperationPattern;
import org.eclipse.lsp4j.FileOperationPatternKind;
import org.eclipse.lsp4j.FileOperationsServerCapabilities;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** What the server tells the client that it can do. */
final class Capabilities {
    private Capabilities() {}

    static ServerCapabilities offeredTo(ClientFeatures client) {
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
        server.getWorkspace().setFileOperations(fileMoves());
        server.setWorkspaceSymbolProvider(true);
        server.setSignatureHelpProvider(new SignatureHelpOptions(List.of(" ", "(")));
        server.setTypeDefinitionProvider(true);
        server.setCallHierarchyProvider(true);
        server.setCompletionProvider(new CompletionOptions(false, List.of("%", "[", "\"", ".")));
        server.setHoverProvider(true);
        server.setDefinitionProvider(true);
        server.setImplementationProvider(true);
        server.setReferencesProvider(true);
        server.setDocumentHighlightProvider(true);
        server.setRenameProvider(
                client.preparesRenames() ? Either.forRight(new RenameOptions(true)) : Either.forLeft(true));
        server.setDocumentSymbolProvider(true);
        server.setDocumentFormattingProvider(true);
        if (client.actionLiterals()) {
            server.setCodeActionProvider(
                    new CodeActionOptions(List.of(CodeActionKind.QuickFix, CodeActionKind.Refactor)));
        } else if (client.appliesEdits()) {
            server.setCodeActionProvider(true);
            server.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(CodeActions.APPLY_EDIT)));
        }
        server.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(TokenEncoder.LEGEND, true));
        server.setInlayHintProvider(true);
        server.setFoldingRangeProvider(true);
        return server;
    }

    private static FileOperationsServerCapabilities fileMoves() {
        FileOperationPattern sources = new FileOperationPattern("**/*.pika");
        sources.setMatches(FileOperationPatternKind.File);
        FileOperationPattern folders = new FileOperationPattern("**");
        folders.setMatches(FileOperationPatternKind.Folder);
        FileOperationOptions moved = new FileOperationOptions(
                List.of(new FileOperationFilter(sources, "file"), new FileOperationFilter(folders, "file")));
        FileOperationsServerCapabilities operations = new FileOperationsServerCapabilities();
        operations.setWillRename(moved);
        operations.setDidRename(moved);
        return operations;
    }
}
