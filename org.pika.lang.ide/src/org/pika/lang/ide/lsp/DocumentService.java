package org.pika.lang.ide.lsp;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.CallHierarchyIncomingCall;
import org.eclipse.lsp4j.CallHierarchyIncomingCallsParams;
import org.eclipse.lsp4j.CallHierarchyItem;
import org.eclipse.lsp4j.CallHierarchyOutgoingCall;
import org.eclipse.lsp4j.CallHierarchyOutgoingCallsParams;
import org.eclipse.lsp4j.CallHierarchyPrepareParams;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.ImplementationParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.TypeDefinitionParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Output;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.text.WorkspaceFiles;

/** The {@code textDocument} messages. */
final class DocumentService implements TextDocumentService {
    private final Documents documents;
    private final Requests requests;
    private final DiagnosticPublisher reporter;
    private final Supplier<LanguageClient> client;
    private final Supplier<ClientFeatures> features;

    DocumentService(
            Documents documents,
            Requests requests,
            DiagnosticPublisher reporter,
            Supplier<LanguageClient> client,
            Supplier<ClientFeatures> features) {
        this.client = client;
        this.documents = documents;
        this.requests = requests;
        this.reporter = reporter;
        this.features = features;
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams params) {
        documents.put(Document.of(params.getTextDocument()));
    }

    @Override
    public void didChange(DidChangeTextDocumentParams params) {
        Integer version = params.getTextDocument().getVersion();
        documents
                .revision(params.getTextDocument().getUri())
                .ifPresent(old -> documents.put(old.document()
                        .changed(
                                Objects.requireNonNullElse(
                                        version, old.document().version() + 1),
                                params.getContentChanges())));
    }

    @Override
    public void didClose(DidCloseTextDocumentParams params) {
        documents.close(params.getTextDocument().getUri());
        reporter.clear(params.getTextDocument().getUri());
    }

    @Override
    public void didSave(DidSaveTextDocumentParams params) {
        String uri = params.getTextDocument().getUri();
        if (features.get().buildOnSave()
                && Uris.file(uri).filter(file -> !WorkspaceFiles.isSsl(file)).isPresent()) {
            documents.revision(uri).ifPresent(saved -> reporter.build(saved, documents.revisions()));
        }
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams params) {
        return requests.answerAtOnce(params.getTextDocument(), request -> {
            var proposals =
                    EditorServices.complete(request.file(), request.offset(params.getPosition()), request.workspace());
            // The list is filtered by what is typed, so the client must ask again when that changes.
            return Either.forRight(
                    new CompletionList(true, CompletionItems.of(proposals, request.lines(), request.features())));
        });
    }

    @Override
    public CompletableFuture<SignatureHelp> signatureHelp(SignatureHelpParams params) {
        return requests.answerAtOnce(params.getTextDocument(), request -> EditorServices.callHint(
                        request.file(), request.offset(params.getPosition()), request.workspace())
                .map(hint -> ProtocolValues.signature(hint, request.features()))
                .orElse(null));
    }

    @Override
    public CompletableFuture<Hover> hover(HoverParams params) {
        return requests.answer(params.getTextDocument(), request -> request.analysis()
                .hover(request.offset(params.getPosition()))
                .map(hover -> ProtocolValues.hover(hover, request.lines(), request.features()))
                .orElse(null));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams params) {
        return requests.answer(
                params.getTextDocument(),
                request -> Either.forLeft(request.analysis().definition(request.offset(params.getPosition())).stream()
                        .map(request.locations()::location)
                        .toList()));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> typeDefinition(
            TypeDefinitionParams params) {
        return requests.answer(
                params.getTextDocument(),
                request ->
                        Either.forLeft(request.analysis().typeDefinitions(request.offset(params.getPosition())).stream()
                                .map(request.locations()::location)
                                .toList()));
    }

    @Override
    public CompletableFuture<List<CallHierarchyItem>> prepareCallHierarchy(CallHierarchyPrepareParams params) {
        return requests.answer(params.getTextDocument(), request -> EditorServices.functionAt(
                        request.file(), request.offset(params.getPosition()), request.workspace())
                .map(function -> List.of(CallHierarchy.item(function, request.locations())))
                .orElse(null));
    }

    @Override
    public CompletableFuture<List<CallHierarchyIncomingCall>> callHierarchyIncomingCalls(
            CallHierarchyIncomingCallsParams params) {
        return requests.search(search -> new CallHierarchy(search).incoming(params.getItem()));
    }

    @Override
    public CompletableFuture<List<CallHierarchyOutgoingCall>> callHierarchyOutgoingCalls(
            CallHierarchyOutgoingCallsParams params) {
        return requests.search(search -> new CallHierarchy(search).outgoing(params.getItem()));
    }

    /** A function's implementations are its C, its SSL and its derivation. */
    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> implementation(
            ImplementationParams params) {
        return requests.answer(params.getTextDocument(), request -> {
            int offset = request.offset(params.getPosition());
            return Either.forLeft(List.of(Output.C, Output.SSL, Output.DERIVATION).stream()
                    .flatMap(output -> EditorServices.generated(request.analysis(), offset, output).stream())
                    .map(generated -> request.locations().location(generated.place()))
                    .toList());
        });
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
        boolean withDeclaration = params.getContext().isIncludeDeclaration();
        return requests.answer(params.getTextDocument(), request -> EditorServices.references(
                        request.file(), request.offset(params.getPosition()), request.workspace(), request.cancelled())
                .stream()
                .filter(occurrence -> withDeclaration || !occurrence.declaration())
                .map(occurrence -> request.locations().location(occurrence.place()))
                .toList());
    }

    @Override
    public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(DocumentHighlightParams params) {
        return requests.answer(
                params.getTextDocument(),
                request -> request.analysis().occurrences(request.offset(params.getPosition())).stream()
                        .map(occurrence -> ProtocolValues.occurrence(occurrence, request.lines()))
                        .toList());
    }

    @Override
    public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>> prepareRename(
            PrepareRenameParams params) {
        return requests.answer(params.getTextDocument(), request -> request.analysis()
                .nameAt(request.offset(params.getPosition()))
                .map(request.lines()::range)
                .map(Either3::<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>forFirst)
                .orElse(null));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
        return requests.answer(params.getTextDocument(), request -> RenameEdits.of(params, request, client.get()));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams params) {
        return requests.answer(params.getTextDocument(), request -> new DocumentSymbols(
                        request.revision().document(), request.features())
                .of(request.analysis().outline()));
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
        return requests.answer(params.getTextDocument(), request -> request.locations()
                .edits(request.file(), EditorServices.format(request.lines().text())));
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
        return requests.answer(params.getTextDocument(), request -> CodeActions.of(params, request));
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
        return requests.answer(
                params.getTextDocument(),
                request -> TokenEncoder.encode(request.analysis().highlights(), request.lines(), request.features()));
    }

    @Override
    public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
        return requests.answer(params.getTextDocument(), request -> {
            Span shown = request.lines().span(params.getRange());
            return request.analysis().hints().stream()
                    .filter(hint -> shown.touches(hint.span().offset()))
                    .map(hint -> ProtocolValues.hint(hint, request.lines()))
                    .toList();
        });
    }

    @Override
    public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
        return requests.answer(params.getTextDocument(), request -> request.analysis().folds().stream()
                .limit(request.features().mostFolds())
                .map(fold -> ProtocolValues.fold(fold, request.lines()))
                .toList());
    }
}
