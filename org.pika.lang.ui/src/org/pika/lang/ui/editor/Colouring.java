package org.pika.lang.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension4;
import org.eclipse.jface.text.IDocumentListener;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewerExtension2;
import org.eclipse.jface.text.ITypedRegion;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.TextPresentation;
import org.eclipse.jface.text.presentation.IPresentationDamager;
import org.eclipse.jface.text.presentation.IPresentationRepairer;
import org.eclipse.swt.custom.StyleRange;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Highlight;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.live.TextStyles;

/**
 * Colours the text. Each keystroke lexes it again; names keep the colours of the last analysis until the next one
 * arrives. Only the stretch whose colours differ is painted again.
 */
final class Colouring implements IPresentationDamager, IPresentationRepairer, IDocumentListener {
    private IDocument document;
    private List<Highlight> shown = List.of();
    private Optional<Span> damage = Optional.empty();
    private long lexedStamp;

    void show(List<Highlight> highlights, ITextViewerExtension2 viewer) {
        Optional<Span> changed = difference(shown, highlights);
        shown = highlights;
        changed.ifPresent(span -> viewer.invalidateTextPresentation(span.offset(), span.length()));
    }

    @Override
    public void setDocument(IDocument newDocument) {
        if (newDocument == document) {
            return;
        }
        if (document != null) {
            document.removePrenotifiedDocumentListener(this);
        }
        document = newDocument;
        if (document != null) {
            document.addPrenotifiedDocumentListener(this);
            shown = EditorServices.lexicalHighlights(document.get());
            lexedStamp = ((IDocumentExtension4) document).getModificationStamp();
        }
    }

    @Override
    public void documentAboutToBeChanged(DocumentEvent event) {
        shown = move(
                shown,
                new Span(event.getOffset(), event.getLength()),
                newText(event).length());
    }

    @Override
    public void documentChanged(DocumentEvent event) {
        lexIfChanged();
    }

    /** The viewer may hear of an edit before this listener does. */
    private void lexIfChanged() {
        long stamp = ((IDocumentExtension4) document).getModificationStamp();
        if (stamp != lexedStamp) {
            List<Highlight> moved = shown;
            shown = withNames(EditorServices.lexicalHighlights(document.get()), moved);
            damage = difference(moved, shown);
            lexedStamp = stamp;
        }
    }

    /** The viewer asks not only after an edit, but also with a made-up event for any stretch that it paints again. */
    @Override
    public IRegion getDamageRegion(ITypedRegion partition, DocumentEvent event, boolean partitioningChanged) {
        lexIfChanged();
        Span asked = newText(event);
        Span all = damage.map(span -> cover(span, asked)).orElse(asked);
        return new Region(all.offset(), Math.min(all.end(), document.getLength()) - all.offset());
    }

    @Override
    public void createPresentation(TextPresentation presentation, ITypedRegion region) {
        lexIfChanged();
        int painted = region.getOffset();
        int end = painted + region.getLength();
        for (Highlight highlight : shown) {
            Span visible = Span.between(
                    Math.max(painted, highlight.span().offset()),
                    Math.min(end, highlight.span().end()));
            if (visible.length() > 0) {
                addPlain(presentation, painted, visible.offset());
                presentation.addStyleRange(TextStyles.of(highlight, visible));
                painted = visible.end();
            }
        }
        addPlain(presentation, painted, end);
        damage = damage.filter(
                span -> span.offset() < region.getOffset() || Math.min(span.end(), document.getLength()) > end);
    }

    private static Span newText(DocumentEvent event) {
        return new Span(
                event.getOffset(), event.getText() == null ? 0 : event.getText().length());
    }

    private static void addPlain(TextPresentation presentation, int start, int end) {
        if (start < end) {
            presentation.addStyleRange(new StyleRange(start, end - start, null, null));
        }
    }

    /** Where the highlights lie after a replacement. One that the replacement cuts into covers the new text too. */
    private static List<Highlight> move(List<Highlight> highlights, Span replaced, int newLength) {
        int shift = newLength - replaced.length();
        List<Highlight> moved = new ArrayList<>(highlights.size());
        for (Highlight each : highlights) {
            Span span = each.span();
            int start =
                    span.offset() < replaced.offset() ? span.offset() : Math.max(span.offset(), replaced.end()) + shift;
            int end = span.end() > replaced.end() ? span.end() + shift : Math.min(span.end(), replaced.offset());
            if (start < end) {
                moved.add(new Highlight(Span.between(start, end), each.style(), each.declaration()));
            }
        }
        return moved;
    }

    /** Fills the gaps between fresh tokens with the names among the older highlights. */
    private static List<Highlight> withNames(List<Highlight> tokens, List<Highlight> older) {
        List<Highlight> merged = new ArrayList<>(older.size());
        int next = 0;
        for (Highlight name : older) {
            while (next < tokens.size()
                    && tokens.get(next).span().end() <= name.span().offset()) {
                merged.add(tokens.get(next++));
            }
            boolean free = next == tokens.size()
                    || tokens.get(next).span().offset() >= name.span().end();
            if (free && name.style().isName()) {
                merged.add(name);
            }
        }
        merged.addAll(tokens.subList(next, tokens.size()));
        return merged;
    }

    private static Optional<Span> difference(List<Highlight> before, List<Highlight> after) {
        int common = Math.min(before.size(), after.size());
        int head = 0;
        while (head < common && before.get(head).equals(after.get(head))) {
            head++;
        }
        int tail = 0;
        while (head + tail < common
                && before.get(before.size() - 1 - tail).equals(after.get(after.size() - 1 - tail))) {
            tail++;
        }
        List<Highlight> differing = new ArrayList<>(before.subList(head, before.size() - tail));
        differing.addAll(after.subList(head, after.size() - tail));
        return differing.stream().map(Highlight::span).reduce(Colouring::cover);
    }

    private static Span cover(Span one, Span other) {
        return Span.between(Math.min(one.offset(), other.offset()), Math.max(one.end(), other.end()));
    }
}
