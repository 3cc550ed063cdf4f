package org.pika.lang.ide.lsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;

/** What the client says that it can do, and the options that it sets. What it does not mention, it cannot do. */
final class ClientFeatures {
    static final ClientFeatures NONE = new ClientFeatures(new JsonObject());

    /** A client that lists no kinds of symbol or of completion knows those of the protocol's first version. */
    private static final int FIRST_KINDS = 18;

    private final JsonElement initialize;

    private ClientFeatures(JsonElement initialize) {
        this.initialize = initialize;
    }

    static ClientFeatures of(InitializeParams params) {
        return new ClientFeatures(new MessageJsonHandler(Map.of()).getGson().toJsonTree(params));
    }

    boolean buildOnSave() {
        return !at("initializationOptions.buildOnSave").equals(new JsonPrimitive(false));
    }

    boolean keepsCNames() {
        return isTrue("initializationOptions.keepCNames");
    }

    boolean snippets() {
        return isTrue("capabilities.textDocument.completion.completionItem.snippetSupport");
    }

    boolean markdownHovers() {
        return listed("capabilities.textDocument.hover.contentFormat").orElse(List.of()).stream()
                .findFirst()
                .equals(Optional.of(MarkupKind.MARKDOWN));
    }

    boolean parameterOffsets() {
        return isTrue(
                "capabilities.textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport");
    }

    boolean nestedSymbols() {
        return isTrue("capabilities.textDocument.documentSymbol.hierarchicalDocumentSymbolSupport");
    }

    boolean actionLiterals() {
        return at("capabilities.textDocument.codeAction.codeActionLiteralSupport")
                .isJsonObject();
    }

    boolean preparesRenames() {
        return isTrue("capabilities.textDocument.rename.prepareSupport");
    }

    boolean diagnosticVersions() {
        return isTrue("capabilities.textDocument.publishDiagnostics.versionSupport");
    }

    boolean appliesEdits() {
        return isTrue("capabilities.workspace.applyEdit");
    }

    boolean versionedEdits() {
        return isTrue("capabilities.workspace.workspaceEdit.documentChanges");
    }

    /** Whether it lets the user accept or decline a part of a rename. */
    boolean confirmsEdits() {
        return versionedEdits()
                && at("capabilities.workspace.workspaceEdit.changeAnnotationSupport")
                        .isJsonObject()
                && isTrue("capabilities.textDocument.rename.honorsChangeAnnotations");
    }

    boolean watchesFiles() {
        return isTrue("capabilities.workspace.didChangeWatchedFiles.dynamicRegistration");
    }

    boolean refreshesHints() {
        return isTrue("capabilities.workspace.inlayHint.refreshSupport");
    }

    boolean refreshesTokens() {
        return isTrue("capabilities.workspace.semanticTokens.refreshSupport");
    }

    int mostFolds() {
        return at("capabilities.textDocument.foldingRange.rangeLimit") instanceof JsonPrimitive limit
                ? Math.max(0, limit.getAsInt())
                : Integer.MAX_VALUE;
    }

    Predicate<String> tokenTypes() {
        return allowed("capabilities.textDocument.semanticTokens.tokenTypes");
    }

    Predicate<String> tokenModifiers() {
        return allowed("capabilities.textDocument.semanticTokens.tokenModifiers");
    }

    /** A client that lists its kinds promises to cope with any other. */
    boolean knows(CompletionItemKind kind) {
        return kind.getValue() <= FIRST_KINDS
                || at("capabilities.textDocument.completion.completionItemKind.valueSet")
                        .isJsonArray();
    }

    boolean knowsInOutline(SymbolKind kind) {
        return kind.getValue() <= FIRST_KINDS
                || at("capabilities.textDocument.documentSymbol.symbolKind.valueSet")
                        .isJsonArray();
    }

    boolean knowsInSearch(SymbolKind kind) {
        return kind.getValue() <= FIRST_KINDS
                || at("capabilities.workspace.symbol.symbolKind.valueSet").isJsonArray();
    }

    private Predicate<String> allowed(String path) {
        Optional<List<String>> words = listed(path);
        return word -> words.isEmpty() || words.get().contains(word);
    }

    private Optional<List<String>> listed(String path) {
        return at(path) instanceof JsonArray words
                ? Optional.of(words.asList().stream()
                        .filter(JsonElement::isJsonPrimitive)
                        .map(JsonElement::getAsString)
                        .toList())
                : Optional.empty();
    }

    private boolean isTrue(String path) {
        return at(path).equals(new JsonPrimitive(true));
    }

    private JsonElement at(String path) {
        JsonElement value = initialize;
        for (String name : path.split("\\.")) {
            value = value instanceof JsonObject object && object.has(name) ? object.get(name) : JsonNull.INSTANCE;
        }
        return value;
    }
}
