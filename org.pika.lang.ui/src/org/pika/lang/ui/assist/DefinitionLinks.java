package org.pika.lang.ui.assist;

import java.util.Optional;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.ui.IWorkbenchPage;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.live.AnalysedEditor;

/** Makes a name or an import a link to its declaration while Ctrl is held. */
public final class DefinitionLinks implements IHyperlinkDetector {
    private final AnalysedEditor editor;

    public DefinitionLinks(AnalysedEditor editor) {
        this.editor = editor;
    }

    @Override
    public IHyperlink[] detectHyperlinks(ITextViewer viewer, IRegion region, boolean several) {
        return editor.analysis()
                .current()
                .flatMap(analysis -> linkAt(analysis, region.getOffset()))
                .map(link -> new IHyperlink[] {link})
                .orElse(null);
    }

    private Optional<Link> linkAt(Analysis analysis, int offset) {
        return analysis.definition(offset).flatMap(target -> analysis.highlights().stream()
                .map(Highlight::span)
                .filter(token -> token.offset() <= offset && offset < token.end())
                .findFirst()
                .map(token -> new Link(token, target, editor.getSite().getPage())));
    }

    private record Link(Span token, Place target, IWorkbenchPage page) implements IHyperlink {
        @Override
        public IRegion getHyperlinkRegion() {
            return new Region(token.offset(), token.length());
        }

        @Override
        public String getTypeLabel() {
            return null;
        }

        @Override
        public String getHyperlinkText() {
            return "Open Declaration";
        }

        @Override
        public void open() {
            ResourcePaths.open(page, target);
        }
    }
}
