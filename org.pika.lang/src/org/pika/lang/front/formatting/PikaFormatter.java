package org.pika.lang.front.formatting;

import java.util.List;
import org.eclipse.xtext.formatting2.AbstractFormatter2;
import org.eclipse.xtext.formatting2.IFormattableDocument;
import org.eclipse.xtext.formatting2.ITextReplacer;
import org.eclipse.xtext.formatting2.ITextReplacerContext;
import org.eclipse.xtext.formatting2.regionaccess.IHiddenRegion;
import org.eclipse.xtext.formatting2.regionaccess.ISemanticRegion;
import org.eclipse.xtext.formatting2.regionaccess.ITextReplacement;
import org.eclipse.xtext.formatting2.regionaccess.ITextSegment;
import org.pika.lang.front.resource.PikaResource;

/**
 * Rewrites what stands between tokens, and never a token. Where lines break is the author's choice, except that each
 * declaration starts a line, and so does each of several guards, and that a list of layouts which starts on the line of its
 * bracket closes directly after the last.
 */
public class PikaFormatter extends AbstractFormatter2 {
    @Override
    public void format(Object resource, IFormattableDocument document) {
        PikaResource file = (PikaResource) resource;
        if (file.getParseResult().hasSyntaxErrors()) {
            return;
        }
        String lineBreak = file.text().lineBreak();
        Indentation indentation = new Indentation(getTextRegionAccess());
        IHiddenRegion hidden = getTextRegionAccess().regionForRootEObject().getPreviousHiddenRegion();
        for (; hidden != null; hidden = hidden.getNextHiddenRegion()) {
            ISemanticRegion before = hidden.getPreviousSemanticRegion();
            ISemanticRegion after = hidden.getNextSemanticRegion();
            TokenGap gap = new TokenGap(hidden, lineBreak);
            String text;
            if (before == null || after == null) {
                text = gap.atEdge(before == null, after == null);
            } else if (!gap.hasComments() && Spacing.staysOnItsLine(after)) {
                text = "";
            } else if (gap.hasLineBreak() || Spacing.needsOwnLine(after)) {
                text = gap.broken(indentation.startLine(after));
            } else {
                text = gap.inline(Spacing.isTight(before, after));
            }
            if (!text.equals(hidden.getText())) {
                document.addReplacer(new Rewrite(hidden, text));
            }
        }
    }

    /** A gap that has no replacement is right as it is. */
    @Override
    protected List<ITextReplacement> postProcess(IFormattableDocument document, List<ITextReplacement> replacements) {
        return replacements;
    }

    private record Rewrite(ITextSegment region, String text) implements ITextReplacer {
        @Override
        public ITextSegment getRegion() {
            return region;
        }

        @Override
        public ITextReplacerContext createReplacements(ITextReplacerContext context) {
            context.addReplacement(region.replaceWith(text));
            return context;
        }
    }
}
