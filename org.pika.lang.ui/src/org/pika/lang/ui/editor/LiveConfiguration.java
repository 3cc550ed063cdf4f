package org.pika.lang.ui.editor;

import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.pika.lang.ui.assist.HoverControl;
import org.pika.lang.ui.assist.PikaHover;
import org.pika.lang.ui.live.LiveAnalysis;
import org.pika.lang.ui.live.ProblemAnnotations;

/** The hovers of a {@link LiveEditor}. */
public class LiveConfiguration extends TextSourceViewerConfiguration {
    private final LiveAnalysis analysis;

    public LiveConfiguration(LiveAnalysis analysis, IPreferenceStore preferences) {
        super(preferences);
        this.analysis = analysis;
    }

    @Override
    public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
        return new PikaHover(analysis);
    }

    /** The platform's pop-up for the gutter has no frame, and so passes for a line of the text. */
    @Override
    public IInformationControlCreator getInformationControlCreator(ISourceViewer viewer) {
        return HoverControl::new;
    }

    @Override
    protected boolean isShowInVerticalRuler(Annotation annotation) {
        return !ProblemAnnotations.isSaved(annotation) && super.isShowInVerticalRuler(annotation);
    }

    /** The inherited one checks spelling. */
    @Override
    public IReconciler getReconciler(ISourceViewer viewer) {
        return null;
    }
}
