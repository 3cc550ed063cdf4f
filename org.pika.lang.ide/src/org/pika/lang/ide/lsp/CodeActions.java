package org.pika.lang.ide.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ide.lsp.Requests.Request;

/** Quick fixes as code actions, or as commands for a client that knows only those. */
final class CodeActions {
    /** Its one argument is a workspace edit, which the server asks the client to apply. */
    static final String APPLY_EDIT = "pika.applyEdit";

    private CodeActions() {}

    static List<Either<Command, CodeAction>> of(CodeActionParams params, Request request) {
        List<String> only = params.getContext().getOnly();
        Span selection = request.lines().span(params.getRange());
        return request.analysis().quickFixes(selection).stream()
                .map(fix -> action(fix, selection, request))
                .filter(action ->
                        only == null || only.contains(action.getKind()) || only.contains(CodeActionKind.Empty))
                .filter(action -> request.features().actionLiterals()
                        || request.features().appliesEdits())
                .map(action -> request.features().actionLiterals()
                        ? Either.<Command, CodeAction>forRight(action)
                        : Either.<Command, CodeAction>forLeft(
                                new Command(action.getTitle(), APPLY_EDIT, List.of(action.getEdit()))))
                .toList();
    }

    static WorkspaceEdit editOf(ExecuteCommandParams command) {
        List<Object> arguments = Objects.requireNonNullElse(command.getArguments(), List.of());
        if (command.getCommand().equals(APPLY_EDIT)
                && arguments.size() == 1
                && arguments.get(0) instanceof JsonObject edit) {
            try {
                WorkspaceEdit read = new MessageJsonHandler(Map.of()).getGson().fromJson(edit, WorkspaceEdit.class);
                // LSP4J gives every edit a map of changes, which a client might apply in place of the versioned ones.
                return read.getDocumentChanges() == null ? read : new WorkspaceEdit(read.getDocumentChanges());
            } catch (JsonParseException notAnEdit) {
                // It is refused as any other command is.
            }
        }
        throw RequestFailures.refusal(
                ResponseErrorCode.InvalidParams, "The one command is `" + APPLY_EDIT + "`, with an edit.");
    }

    private static CodeAction action(QuickFix fix, Span selection, Request request) {
        CodeAction action = new CodeAction(fix.title());
        action.setKind(fix.cures().isPresent() ? CodeActionKind.QuickFix : CodeActionKind.Refactor);
        action.setEdit(request.locations().edits(Map.of(request.file(), fix.edits())));
        fix.cures()
                .ifPresent(code -> action.setDiagnostics(request.analysis().diagnostics().stream()
                        .filter(found -> found.code().equals(code)
                                && Span.of(found.position()).touches(selection))
                        .map(found -> ProtocolValues.diagnostic(found, request.lines()))
                        .toList()));
        return action;
    }
}
