package org.pika.lang.ui.live;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.RewriteSessionEditProcessor;
import org.eclipse.text.edits.MultiTextEdit;
import org.eclipse.text.edits.ReplaceEdit;
import org.eclipse.text.edits.TextEdit;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ui.PikaUi;

/** Carries out the edits that the language services propose. */
public final class TextEdits {
    private TextEdits() {}

    /** Applies the edits as one step of undo. */
    public static void apply(List<Edit> edits, IDocument document) {
        try {
            new RewriteSessionEditProcessor(document, of(edits), TextEdit.NONE).performEdits();
        } catch (BadLocationException failure) {
            PikaUi.report("The edit does not fit the text", failure);
        }
    }

    public static TextEdit of(List<Edit> edits) {
        MultiTextEdit all = new MultiTextEdit();
        edits.forEach(edit ->
                all.addChild(new ReplaceEdit(edit.span().offset(), edit.span().length(), edit.text())));
        return all;
    }
}
