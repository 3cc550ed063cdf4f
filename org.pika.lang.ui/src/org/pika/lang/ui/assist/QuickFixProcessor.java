package org.pika.lang.ui.assist;

import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension5;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.quickassist.IQuickFixableAnnotation;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.live.LiveAnalysis;
import org.pika.lang.ui.live.TextEdits;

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
                .flatMap(current -> fixes(current, selection).stream().map(fix -> new Offer(fix, current.text())))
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

    /** A fix, with the text that it was made for. */
    private record Offer(QuickFix fix, String text) implements ICompletionProposal, ICompletionProposalExtension5 {
        @Override
        public void apply(IDocument document) {
            if (document.get().equals(text)) {
                TextEdits.apply(fix.edits(), document);
            }
        }

        @Override
        public Point getSelection(IDocument document) {
            Edit first = fix.edits().get(0);
            int end = first.span().offset() + first.text().stripTrailing().length();
            return new Point(Math.min(end, document.getLength()), 0);
        }

        @Override
        public String getDisplayString() {
            return fix.title().replace('`', '\'');
        }

        @Override
        public String getAdditionalProposalInfo() {
            return fix.edits().stream().map(edit -> edit.text().strip()).collect(Collectors.joining("\n"));
        }

        @Override
        public Object getAdditionalProposalInfo(IProgressMonitor monitor) {
            String code = getAdditionalProposalInfo();
            return code.isBlank() ? null : HoverText.pika(code);
        }

        @Override
        public Image getImage() {
            return (fix.cures().isPresent() ? Icon.FIX : Icon.TEMPLATE).image();
        }

        @Override
        public IContextInformation getContextInformation() {
            return null;
        }
    }
}
