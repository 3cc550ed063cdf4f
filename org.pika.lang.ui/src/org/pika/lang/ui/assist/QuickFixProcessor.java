package org.pika.lang.ui.assist;

import java.util.List;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.quickassist.IQuickFixableAnnotation;
import org.eclipse.jface.text.source.Annotation;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.live.LiveAnalysis;

/** Offers the fixes at the cursor or, if there are none, those elsewhere on its line. */
public final class QuickFixProcessor implements IQuickAssistProcessor {
    private final LiveAnalysis analysis;

    public QuickFixProcessor(LiveAnalysis analysis) {
        this.analysis = analysis;
    }

    @Override
    public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
        Span selection = new Span(context.getOffset(), Math.max(0, context.getLength()));
        return analysis.current().stream()
                .flatMap(current -> fixes(current, selection).stream().map(fix -> new FixOffer(fix, current.text())))
                .toArray(ICompletionProposal[]::new);
    }

    private static List<QuickFix> fixes(Analysis current, Span selection) {
        List<QuickFix> here = current.quickFixes(selection);
        if (here.stream().anyMatch(fix -> fix.cures().isPresent())) {
            return here;
        }
        String text = current.text();
        int lineEnd = text.indexOf('\n', selection.end());
        List<QuickFix> onLine = current.quickFixes(Span.between(
                text.lastIndexOf('\n', selection.offset() - 1) + 1, lineEnd < 0 ? text.length() : lineEnd));
        return onLine.stream().anyMatch(fix -> fix.cures().isPresent()) ? onLine : here;
    }

    @Override
    public boolean canFix(Annotation annotation) {
        return annotation instanceof IQuickFixableAnnotation problem
                && problem.isQuickFixableStateSet()
                && problem.isQuickFixable();
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
        return true;
    }

    @Override
    public String getErrorMessage() {
        return null;
    }
}
