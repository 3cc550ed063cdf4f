package org.pika.lang.ui.live;

import java.util.function.Consumer;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.pika.lang.ide.api.Analysis;

/** The Pika editor, as its features see it. */
public interface AnalysedEditor extends ITextEditor, ITextEditorExtension2 {
    LiveAnalysis analysis();

    IDocument document();

    /** Null once the editor is closed. */
    ISourceViewer viewer();

    int cursor();

    /** The listener hears of the current analysis now, of each new one, and again whenever the cursor comes to rest. */
    void addCursorListener(Consumer<Analysis> listener);

    void removeCursorListener(Consumer<Analysis> listener);

    /** Says in the status line why a command did nothing. */
    void refuse(String reason);
}
