package org.pika.lang.ide.lsp;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.AnnotatedTextEdit;
import org.eclipse.lsp4j.ChangeAnnotation;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.Rename;
import org.pika.lang.ide.lsp.Requests.Request;

/** A rename as a workspace edit. If it would change an export's C name, the user is asked, or else told. */
final class RenameEdits {
    private static final String KEEP = "keep-c-name";

    private RenameEdits() {}

    static WorkspaceEdit of(RenameParams params, Request request, LanguageClient client) {
        int offset = request.offset(params.getPosition());
        ClientFeatures features = request.features();
        boolean exported = EditorServices.namesExport(request.file(), offset, request.workspace(), request.cancelled());
        boolean keep = exported && (features.keepsCNames() || features.confirmsEdits());
        Rename rename = EditorServices.rename(
                request.file(), offset, params.getNewName(), keep, request.workspace(), request.cancelled());
        if (rename instanceof Rename.Refused refused) {
            throw RequestFailures.refusal(ResponseErrorCode.RequestFailed, refused.reason());
        }
        Map<Path, List<Edit>> byFile = ((Rename.Edits) rename).byFile();
        if (keep && !features.keepsCNames()) {
            return asking(byFile, request.locations());
        }
        if (exported && !keep) {
            client.showMessage(new MessageParams(
                    MessageType.Warning,
                    "The function's C name changes too. To keep it, write `%generate oldName := " + params.getNewName()
                            + "`."));
        }
        return request.locations().edits(byFile);
    }

    /** The insertions are those that keep the name. */
    private static WorkspaceEdit asking(Map<Path, List<Edit>> byFile, Locations locations) {
        WorkspaceEdit edit = locations.versionedEdits(byFile, (file, edits) -> locations.edits(file, edits).stream()
                .map(each -> each.getRange().getStart().equals(each.getRange().getEnd())
                        ? new AnnotatedTextEdit(each.getRange(), each.getNewText(), KEEP)
                        : each)
                .toList());
        ChangeAnnotation question = new ChangeAnnotation("Keep the C name");
        question.setDescription("C callers then need no change.");
        question.setNeedsConfirmation(true);
        edit.setChangeAnnotations(Map.of(KEEP, question));
        return edit;
    }
}
