package org.pika.lang.ide.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.DynamicRegistrationCapabilities;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InlayHintWorkspaceCapabilities;
import org.eclipse.lsp4j.SemanticTokensWorkspaceCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;

/** What the client says that it can do, and the one option that it may set. */
record ClientFeatures(
        boolean snippets, boolean watchesFiles, boolean refreshesHints, boolean refreshesTokens, boolean buildOnSave) {
    static final ClientFeatures NONE = new ClientFeatures(false, false, false, false, true);

    static ClientFeatures of(InitializeParams params) {
        Optional<ClientCapabilities> all = Optional.ofNullable(params.getCapabilities());
        Optional<WorkspaceClientCapabilities> workspace = all.map(ClientCapabilities::getWorkspace);
        return new ClientFeatures(
                all.map(ClientCapabilities::getTextDocument)
                        .map(TextDocumentClientCapabilities::getCompletion)
                        .map(CompletionCapabilities::getCompletionItem)
                        .map(CompletionItemCapabilities::getSnippetSupport)
                        .orElse(false),
                workspace
                        .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
                        .map(DynamicRegistrationCapabilities::getDynamicRegistration)
                        .orElse(false),
                workspace
                        .map(WorkspaceClientCapabilities::getInlayHint)
                        .map(InlayHintWorkspaceCapabilities::getRefreshSupport)
                        .orElse(false),
                workspace
                        .map(WorkspaceClientCapabilities::getSemanticTokens)
                        .map(SemanticTokensWorkspaceCapabilities::getRefreshSupport)
                        .orElse(false),
                !(params.getInitializationOptions() instanceof JsonObject options
                        && new JsonPrimitive(false).equals(options.get("buildOnSave"))));
    }
}
