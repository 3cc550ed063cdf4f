package org.pika.lang.ui.editor;

import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.IAutoEditStrategy;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.source.ISourceViewer;
import org.pika.lang.ui.assist.CompletionProcessor;
import org.pika.lang.ui.assist.DefinitionLinks;
import org.pika.lang.ui.assist.HoverControl;
import org.pika.lang.ui.assist.QuickFixProcessor;

/** Plugs colouring, completion, quick fixes, typing and links into the text viewer. */
final class PikaConfiguration extends LiveConfiguration {
    private static final int INDENT = 2;

    private final PikaEditor editor;
    private final Colouring colouring;

    PikaConfiguration(PikaEditor editor, Colouring colouring, IPreferenceStore preferences) {
        super(editor.analysis(), preferences);
        this.editor = editor;
        this.colouring = colouring;
    }

    @Override
    public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
        PresentationReconciler reconciler = new PresentationReconciler();
        reconciler.setDamager(colouring, IDocument.DEFAULT_CONTENT_TYPE);
        reconciler.setRepairer(colouring, IDocument.DEFAULT_CONTENT_TYPE);
        viewer.getTextWidget().addDisposeListener(event -> colouring.setDocument(null));
        return reconciler;
    }

    @Override
    public IContentAssistant getContentAssistant(ISourceViewer viewer) {
        boolean inBackground = true;
        ContentAssistant assistant = new ContentAssistant(inBackground);
        assistant.addContentAssistProcessor(new CompletionProcessor(editor.analysis()), IDocument.DEFAULT_CONTENT_TYPE);
        assistant.enableAutoInsert(true);
        assistant.enableAutoActivation(true);
        assistant.enableColoredLabels(true);
        assistant.setInformationControlCreator(HoverControl::new);
        return assistant;
    }

    @Override
    public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
        QuickAssistAssistant assistant = new QuickAssistAssistant();
        assistant.setQuickAssistProcessor(new QuickFixProcessor(editor.analysis()));
        assistant.setInformationControlCreator(HoverControl::new);
        return assistant;
    }

    @Override
    public IAutoEditStrategy[] getAutoEditStrategies(ISourceViewer viewer, String contentType) {
        return new IAutoEditStrategy[] {new SmartTyping()};
    }

    @Override
    public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
        return new IHyperlinkDetector[] {new DefinitionLinks(editor)};
    }

    @Override
    public String[] getDefaultPrefixes(ISourceViewer viewer, String contentType) {
        return new String[] {EditorCommands.LINE_COMMENT + " ", EditorCommands.LINE_COMMENT};
    }

    @Override
    public int getTabWidth(ISourceViewer viewer) {
        return INDENT;
    }

    @Override
    public String[] getIndentPrefixes(ISourceViewer viewer, String contentType) {
        return new String[] {" ".repeat(INDENT), "\t", ""};
    }
}
