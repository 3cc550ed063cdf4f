package org.pika.lang.ui.assist;

import org.eclipse.jface.resource.JFaceColors;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.jface.text.AbstractInformationControl;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IInformationControlExtension2;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.live.TextStyles;

/** Shows a {@link HoverText}, with its code in the editor's font and colours. It needs no browser widget. */
public final class HoverControl extends AbstractInformationControl implements IInformationControlExtension2 {
    private static final int MARGIN = 8;
    private static final int WIDEST = 640;

    private StyledText text;

    public HoverControl(Shell parent) {
        super(parent, false);
        create();
    }

    @Override
    protected void createContent(Composite parent) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.MULTI | SWT.BORDER);
        text.setMargins(MARGIN, MARGIN, MARGIN, MARGIN);
        text.setFont(JFaceResources.getDialogFont());
        text.addListener(SWT.MouseUp, event -> follow(text.getOffsetAtPoint(new Point(event.x, event.y))));
        text.setForeground(JFaceColors.getInformationViewerForegroundColor(parent.getDisplay()));
        text.setBackground(JFaceColors.getInformationViewerBackgroundColor(parent.getDisplay()));
    }

    @Override
    public void setInput(Object input) {
        text.setText("");
        HoverText hover = input instanceof HoverText given ? given : HoverText.prose(String.valueOf(input));
        hover.problems().forEach(this::addProse);
        hover.offers().forEach(this::addLink);
        if (!hover.code().isEmpty()) {
            addCode(hover.code());
        }
        hover.paragraphs().forEach(this::addProse);
    }

    /** Underlines a stretch of the code, in bold. */
    void stress(Span span) {
        StyleRange range = inCodeFont(new StyleRange(span.offset(), span.length(), Colour.TYPE.get(), null));
        range.font = JFaceResources.getFontRegistry().getBold(JFaceResources.TEXT_FONT);
        range.underline = true;
        text.setStyleRange(range);
    }

    private void addLink(HoverText.Offer offer) {
        text.append("\n");
        StyleRange link = new StyleRange(text.getCharCount(), offer.title().length(), Colour.FUNCTION.get(), null);
        link.underline = true;
        link.underlineStyle = SWT.UNDERLINE_LINK;
        link.data = offer;
        text.append(offer.title());
        text.setStyleRange(link);
    }

    private void follow(int offset) {
        StyleRange style = offset < 0 || offset >= text.getCharCount() ? null : text.getStyleRangeAtOffset(offset);
        if (style != null && style.data instanceof HoverText.Offer offer) {
            dispose();
            offer.effect().run();
        }
    }

    private void addCode(String code) {
        startParagraph();
        int start = text.getCharCount();
        appendInCodeFont(code);
        for (Highlight token : EditorServices.lexicalHighlights(code)) {
            Span where = new Span(start + token.span().offset(), token.span().length());
            text.setStyleRange(inCodeFont(TextStyles.of(token, where)));
        }
    }

    /** Backticks mark code. */
    private void addProse(String paragraph) {
        startParagraph();
        String[] pieces = paragraph.split("`", -1);
        for (int index = 0; index < pieces.length; index++) {
            if (index % 2 == 0) {
                text.append(pieces[index]);
            } else {
                appendInCodeFont(pieces[index]);
            }
        }
    }

    private void startParagraph() {
        if (hasContents()) {
            text.append(HoverText.GAP);
        }
    }

    private void appendInCodeFont(String code) {
        int start = text.getCharCount();
        text.append(code);
        text.setStyleRange(inCodeFont(new StyleRange(start, code.length(), Colour.FUNCTION.get(), null)));
    }

    private static StyleRange inCodeFont(StyleRange range) {
        range.font = JFaceResources.getTextFont();
        return range;
    }

    @Override
    public boolean hasContents() {
        return text.getCharCount() > 0;
    }

    @Override
    public Point computeSizeHint() {
        text.setWordWrap(false);
        int width = Math.min(WIDEST, getShell().computeSize(SWT.DEFAULT, SWT.DEFAULT, true).x);
        text.setWordWrap(true);
        return getShell().computeSize(width, SWT.DEFAULT, true);
    }

    @Override
    public IInformationControlCreator getInformationPresenterControlCreator() {
        return HoverControl::new;
    }
}
