package org.pika.lang.ui.outputs;

import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.source.ISourceViewer;
import org.pika.lang.ui.editor.LiveConfiguration;
import org.pika.lang.ui.editor.LiveEditor;

/** The editor for specifications, which checks them as they are typed. */
public final class SslEditor extends LiveEditor {
    public SslEditor() {
        setKeyBindingScopes(new String[] {"org.pika.lang.ui.editing"});
        setSourceViewerConfiguration(new LiveConfiguration(analysis(), getPreferenceStore()) {
            @Override
            public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
                return ColouredSyntax.SSL.reconciler();
            }
        });
    }

    @Override
    protected String untitledExtension() {
        return "sus";
    }
}
