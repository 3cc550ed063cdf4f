package org.pika.lang.ui.assist;

import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessorExtension;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ui.live.LiveAnalysis;

/** Asks the language services for proposals. The content assistant calls it off the UI thread. */
public final class CompletionProcessor implements IContentAssistProcessorExtension {
    private final LiveAnalysis analysis;

    public CompletionProcessor(LiveAnalysis analysis) {
        this.analysis = analysis;
    }

    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
        return EditorServices.complete(analysis.file(), offset, analysis.workspace()).stream()
                .map(completion -> new CompletionRow(completion, offset))
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
        return new IContextInformation[0];
    }

    @Override
    public boolean isCompletionProposalAutoActivation(char typed, ITextViewer viewer, int offset) {
        try {
            return typed == '.'
                    && Character.isJavaIdentifierPart(viewer.getDocument().getChar(offset - 1));
        } catch (BadLocationException atTheStart) {
            return false;
        }
    }

    @Override
    public boolean isContextInformationAutoActivation(char typed, ITextViewer viewer, int offset) {
        return false;
    }

    @Override
    public IContextInformationValidator getContextInformationValidator() {
        return null;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }
}
