package org.pika.lang.ui.assist;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension5;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.pika.lang.ide.api.Completion;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.PikaUi;

/** One line of the completion pop-up. A template leaves the editor in linked mode, where Tab visits its stops. */
final class CompletionRow
        implements ICompletionProposal,
                ICompletionProposalExtension2,
                ICompletionProposalExtension5,
                ICompletionProposalExtension6 {
    private final Completion completion;
    private final int invokedAt;
    private final int start;
    private Point selection;

    CompletionRow(Completion completion, int invokedAt) {
        this.completion = completion;
        this.invokedAt = invokedAt;
        this.start = completion.replaced().offset();
        this.selection = new Point(start + completion.text().length(), 0);
    }

    @Override
    public void apply(IDocument document) {
        replace(document, invokedAt);
    }

    @Override
    public void apply(ITextViewer viewer, char trigger, int stateMask, int offset) {
        replace(viewer.getDocument(), offset);
        if (completion.kind() == Completion.Kind.FUNCTION || completion.kind() == Completion.Kind.CONSTRUCTOR) {
            viewer.getTextOperationTarget().doOperation(ISourceViewer.CONTENTASSIST_CONTEXT_INFORMATION);
        }
        if (!completion.stops().isEmpty()) {
            try {
                visitStops(viewer);
            } catch (BadLocationException failure) {
                PikaUi.log("The stops of a template lie outside its text", failure);
            }
        }
    }

    private void replace(IDocument document, int cursor) {
        try {
            document.replace(start, completion.replaced().length() + cursor - invokedAt, completion.text());
        } catch (BadLocationException failure) {
            PikaUi.log("The proposal does not fit the text", failure);
        }
    }

    private void visitStops(ITextViewer viewer) throws BadLocationException {
        Map<String, LinkedPositionGroup> groups = new LinkedHashMap<>();
        for (Span stop : completion.stops()) {
            String text = stop.in(completion.text());
            int tabOrder = groups.containsKey(text) ? LinkedPositionGroup.NO_STOP : groups.size();
            groups.computeIfAbsent(text, each -> new LinkedPositionGroup())
                    .addPosition(
                            new LinkedPosition(viewer.getDocument(), start + stop.offset(), stop.length(), tabOrder));
        }
        LinkedModeModel model = new LinkedModeModel();
        for (LinkedPositionGroup group : groups.values()) {
            model.addGroup(group);
        }
        model.forceInstall();
        LinkedModeUI mode = new EditorLinkedModeUI(model, viewer);
        mode.setExitPosition(viewer, selection.x, 0, Integer.MAX_VALUE);
        mode.enter();
        IRegion first = mode.getSelectedRegion();
        selection = new Point(first.getOffset(), first.getLength());
    }

    /** Whether the proposal still matches after the user has typed on. */
    @Override
    public boolean validate(IDocument document, int offset, DocumentEvent event) {
        try {
            return offset == invokedAt || completion.matches(document.get(start, offset - start));
        } catch (BadLocationException beforeTheStart) {
            return false;
        }
    }

    @Override
    public Point getSelection(IDocument document) {
        return selection;
    }

    @Override
    public String getDisplayString() {
        return completion.label();
    }

    @Override
    public StyledString getStyledDisplayString() {
        return new StyledString(completion.label()).append("  " + completion.detail(), StyledString.QUALIFIER_STYLER);
    }

    @Override
    public Object getAdditionalProposalInfo(IProgressMonitor monitor) {
        if (completion.kind() == Completion.Kind.TEMPLATE) {
            return HoverText.pika(completion.text());
        }
        return completion.documentation().isEmpty() ? null : HoverText.prose(completion.documentation());
    }

    @Override
    public String getAdditionalProposalInfo() {
        return completion.documentation();
    }

    @Override
    public Image getImage() {
        Icon icon =
                switch (completion.kind()) {
                    case VARIABLE -> Icon.VARIABLE;
                    case FUNCTION -> Icon.FUNCTION;
                    case CONSTRUCTOR -> Icon.CONSTRUCTOR;
                    case TYPE -> Icon.TYPE;
                    case LAYOUT -> Icon.LAYOUT;
                    case KEYWORD -> Icon.KEYWORD;
                    case FILE -> Icon.SOURCE;
                    case TEMPLATE -> Icon.TEMPLATE;
                };
        return icon.image();
    }

    @Override
    public IContextInformation getContextInformation() {
        return null;
    }

    @Override
    public void selected(ITextViewer viewer, boolean smartToggle) {
        // Choosing a line of the pop-up shows nothing in the text.
    }

    @Override
    public void unselected(ITextViewer viewer) {
        // So there is nothing to take back.
    }
}
