package org.pika.lang.ui.outputs;

import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.rules.DefaultDamagerRepairer;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;

/** The text editor with colours for comments, keywords and literals. */
public final class ColouredEditor extends TextEditor {
    public ColouredEditor() {
        setSourceViewerConfiguration(new TextSourceViewerConfiguration(getPreferenceStore()) {
            @Override
            public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
                DefaultDamagerRepairer colouring =
                        new WholeText(ColouredSyntax.of(getEditorInput().getName()));
                PresentationReconciler reconciler = new PresentationReconciler();
                reconciler.setDamager(colouring, IDocument.DEFAULT_CONTENT_TYPE);
                reconciler.setRepairer(colouring, IDocument.DEFAULT_CONTENT_TYPE);
                return reconciler;
            }

            /** The inherited one checks spelling. */
            @Override
            public IReconciler getReconciler(ISourceViewer viewer) {
                return null;
            }
        });
    }

    /** Any keystroke may open or close a block comment. */
    private static final class WholeText extends DefaultDamagerRepairer {
        WholeText(ColouredSyntax syntax) {
            super(syntax.scanner());
        }

        @Override
        public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean partitioningChanged) {
            return partition;
        }
    }
}
