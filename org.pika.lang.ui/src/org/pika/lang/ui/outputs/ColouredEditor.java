package org.pika.lang.ui.outputs;

import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.pika.lang.ui.assist.HoverControl;

/** The text editor with colours for comments, keywords and literals. */
public final class ColouredEditor extends TextEditor {
    public ColouredEditor() {
        setSourceViewerConfiguration(new TextSourceViewerConfiguration(getPreferenceStore()) {
            @Override
            public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
                return ColouredSyntax.of(getEditorInput().getName()).reconciler();
            }

            @Override
            public IInformationControlCreator getInformationControlCreator(ISourceViewer viewer) {
                return HoverControl::new;
            }

            /** The inherited one checks spelling. */
            @Override
            public IReconciler getReconciler(ISourceViewer viewer) {
                return null;
            }
        });
    }
}
