package org.pika.lang.ui.assist;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import org.eclipse.core.resources.IMarker;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolution2;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Place;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.live.OpenFiles;

/** Quick Fix in the Problems view. The fixes are those for the same problem in the text as it stands. */
public final class MarkerFixes implements IMarkerResolutionGenerator2 {
    /** Finding out takes an analysis, and the view asks for each row. */
    @Override
    public boolean hasResolutions(IMarker marker) {
        return ResourcePaths.isSource(marker.getResource());
    }

    @Override
    public IMarkerResolution[] getResolutions(IMarker marker) {
        return ResourcePaths.pathOf(marker.getResource()).stream()
                .map(file -> EditorServices.analyse(file, OpenFiles.workspace(), () -> false))
                .flatMap(analysis -> problemOf(marker, analysis).stream()
                        .flatMap(problem -> analysis.cures(problem).stream())
                        .map(fix -> new Resolution(analysis.file(), new FixOffer(fix, analysis.text()))))
                .toArray(IMarkerResolution[]::new);
    }

    private static Optional<Diagnostic> problemOf(IMarker marker, Analysis analysis) {
        int offset = marker.getAttribute(IMarker.CHAR_START, 0);
        return analysis.diagnostics().stream()
                .filter(each -> each.message().equals(marker.getAttribute(IMarker.MESSAGE, "")))
                .min(Comparator.comparingInt(each -> Math.abs(each.position().offset() - offset)));
    }

    /** It edits the file in its editor, and leaves it for the user to save. */
    private record Resolution(Path file, FixOffer offer) implements IMarkerResolution2 {
        @Override
        public String getLabel() {
            return offer.getDisplayString();
        }

        @Override
        public String getDescription() {
            return offer.getAdditionalProposalInfo();
        }

        @Override
        public Image getImage() {
            return offer.getImage();
        }

        @Override
        public void run(IMarker marker) {
            Span start = new Span(offer.fix().edits().get(0).span().offset(), 0);
            ResourcePaths.open(PikaUi.activePage(), new Place(file, start))
                    .ifPresent(
                            editor -> offer.apply(editor.getDocumentProvider().getDocument(editor.getEditorInput())));
        }
    }
}
