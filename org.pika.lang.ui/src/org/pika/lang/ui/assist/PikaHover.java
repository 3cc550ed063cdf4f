package org.pika.lang.ui.assist;

import java.util.List;
import java.util.Optional;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.ITextHoverExtension;
import org.eclipse.jface.text.ITextHoverExtension2;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.source.ISourceViewer;
import org.pika.lang.ide.api.Hover;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.live.LiveAnalysis;
import org.pika.lang.ui.live.ProblemAnnotations;

/** Tells of the problems and the name under the mouse. */
public final class PikaHover implements ITextHover, ITextHoverExtension, ITextHoverExtension2 {
    private final LiveAnalysis analysis;

    public PikaHover(LiveAnalysis analysis) {
        this.analysis = analysis;
    }

    @Override
    public IRegion getHoverRegion(ITextViewer viewer, int offset) {
        return hoverAt(offset)
                .map(hover -> new Region(hover.span().offset(), hover.span().length()))
                .orElse(new Region(offset, 0));
    }

    @Override
    public Object getHoverInfo2(ITextViewer viewer, IRegion region) {
        List<String> problems = ProblemAnnotations.messagesAt((ISourceViewer) viewer, region);
        Optional<Hover> hover = hoverAt(region.getOffset());
        if (problems.isEmpty() && hover.isEmpty()) {
            return null;
        }
        return new HoverText(
                problems,
                offers(viewer, region),
                hover.map(Hover::code).orElse(""),
                hover.map(Hover::paragraphs).orElse(List.of()));
    }

    @Override
    @Deprecated
    public String getHoverInfo(ITextViewer viewer, IRegion region) {
        Object text = getHoverInfo2(viewer, region);
        return text == null ? null : text.toString();
    }

    @Override
    public IInformationControlCreator getHoverControlCreator() {
        return HoverControl::new;
    }

    private List<HoverText.Offer> offers(ITextViewer viewer, IRegion region) {
        return analysis.current().stream()
                .flatMap(current -> current.quickFixes(new Span(region.getOffset(), region.getLength())).stream()
                        .filter(fix -> fix.cures().isPresent())
                        .map(fix -> new FixOffer(fix, current.text())))
                .map(fix -> new HoverText.Offer(fix.getDisplayString(), () -> fix.apply(viewer.getDocument())))
                .toList();
    }

    private Optional<Hover> hoverAt(int offset) {
        return analysis.current().flatMap(current -> current.hover(offset));
    }
}
