package org.pika.lang.ui.rename;

import org.eclipse.core.commands.ExecutionException;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.link.ILinkedModeListener;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.live.AnalysedEditor;

/**
 * Lets the user type over all mentions of a name at once. That is only a preview: it is taken back when the user
 * leaves, and Enter then asks for the checked {@link RenameOperation}.
 */
public final class RenameInPlace implements ILinkedModeListener {
    private final AnalysedEditor editor;
    private final IDocument document;
    private final IDocumentUndoManager history;
    private final String original;
    private final Span name;
    private final LinkedPosition typed;

    private RenameInPlace(AnalysedEditor editor, Span name) {
        this.editor = editor;
        this.document = editor.document();
        this.history = DocumentUndoManagerRegistry.getDocumentUndoManager(document);
        this.original = document.get();
        this.name = name;
        this.typed = new LinkedPosition(document, name.offset(), name.length(), 0);
    }

    public static void start(AnalysedEditor editor) {
        if (editor.validateEditorInputState()) {
            editor.analysis().whenCurrent(analysis -> analysis.nameAt(editor.cursor())
                    .ifPresentOrElse(
                            name -> new RenameInPlace(editor, name).enter(analysis),
                            () -> editor.refuse("There is no name at the cursor that can be renamed.")));
        }
    }

    private void enter(Analysis analysis) {
        try {
            LinkedPositionGroup mentions = new LinkedPositionGroup();
            mentions.addPosition(typed);
            for (Occurrence occurrence : analysis.occurrences(name.offset())) {
                Span span = occurrence.place().span();
                if (!span.equals(name)) {
                    mentions.addPosition(
                            new LinkedPosition(document, span.offset(), span.length(), LinkedPositionGroup.NO_STOP));
                }
            }
            history.commit();
            LinkedModeModel model = new LinkedModeModel();
            model.addGroup(mentions);
            model.forceInstall();
            model.addLinkingListener(this);
            LinkedModeUI mode = new EditorLinkedModeUI(model, editor.viewer());
            mode.setExitPosition(editor.viewer(), name.offset(), 0, Integer.MAX_VALUE);
            mode.enter();
            statusLine("Type the new name and press Enter. Esc keeps the old one.");
        } catch (BadLocationException failure) {
            PikaUi.report("Cannot rename here", failure);
        }
    }

    @Override
    public void left(LinkedModeModel model, int flags) {
        statusLine(null);
        if ((flags & EXTERNAL_MODIFICATION) != 0) {
            return; // The user has gone on to edit something else, which undoing would lose.
        }
        try {
            String newName = typed.getContent().strip();
            String previewed = document.get();
            boolean confirmed = (flags & UPDATE_CARET) != 0 && !newName.equals(name.in(original));
            PikaUi.later(() -> {
                if (editor.viewer() != null && document.get().equals(previewed) && restore() && confirmed) {
                    RenameOperation.start(editor, name.offset(), newName);
                }
            });
        } catch (BadLocationException failure) {
            PikaUi.report("Cannot rename here", failure);
        }
    }

    private boolean restore() {
        try {
            while (!document.get().equals(original) && history.undoable()) {
                history.undo();
            }
            editor.selectAndReveal(name.offset(), 0);
        } catch (ExecutionException failure) {
            PikaUi.report("Cannot take back the typed name", failure);
        }
        return document.get().equals(original);
    }

    private void statusLine(String message) {
        editor.getEditorSite().getActionBars().getStatusLineManager().setMessage(message);
    }

    @Override
    public void suspend(LinkedModeModel model) {
        // A nested mode, such as a template's, changes nothing here.
    }

    @Override
    public void resume(LinkedModeModel model, int flags) {
        // Nor does its end.
    }
}
