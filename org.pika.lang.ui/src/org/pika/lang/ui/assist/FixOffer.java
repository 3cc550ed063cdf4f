package org.pika.lang.ui.assist;

import java.util.stream.Collectors;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension5;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.pika.lang.ide.api.Edit;
import org.pika.lang.ide.api.QuickFix;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.live.TextEdits;

/** A fix, with the text that it was made for. */
record FixOffer(QuickFix fix, String text) implements ICompletionProposal, ICompletionProposalExtension5 {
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

    /** The lines that it changes, as they will be. */
    @Override
    public String getAdditionalProposalInfo() {
        return fix.edits().stream().map(this::linesAfter).collect(Collectors.joining("\n"));
    }

    private String linesAfter(Edit edit) {
        Span span = edit.span();
        String before = text.substring(text.lastIndexOf('\n', span.offset() - 1) + 1, span.offset());
        String after = text.substring(span.end()).lines().findFirst().orElse("");
        boolean startsLine = edit.text().startsWith("\n") || edit.text().startsWith("\r");
        return ((startsLine ? "" : before) + edit.text() + (edit.text().endsWith("\n") ? "" : after)).strip();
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
