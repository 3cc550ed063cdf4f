package org.pika.lang.ui.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotation;
import org.eclipse.jface.text.source.projection.ProjectionAnnotationModel;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Span;

/** Keeps the folds in step with the text. One that has only moved stays as it is, open or closed. */
final class Folding implements Consumer<Analysis> {
    private final ProjectionViewer viewer;

    Folding(ProjectionViewer viewer) {
        this.viewer = viewer;
    }

    @Override
    public void accept(Analysis analysis) {
        ProjectionAnnotationModel model = viewer.getProjectionAnnotationModel();
        if (model == null) {
            return;
        }
        Set<Span> wanted = analysis.folds().stream()
                .map(fold -> wholeLines(fold.span(), analysis.text()))
                .collect(Collectors.toSet());
        List<Annotation> gone = new ArrayList<>();
        model.getAnnotationIterator().forEachRemaining(fold -> {
            Position position = model.getPosition(fold);
            if (position == null || !wanted.remove(new Span(position.getOffset(), position.getLength()))) {
                gone.add(fold);
            }
        });
        Map<Annotation, Position> added = new HashMap<>();
        wanted.forEach(span -> added.put(new ProjectionAnnotation(), new Position(span.offset(), span.length())));
        model.modifyAnnotations(gone.toArray(Annotation[]::new), added, null);
    }

    private static Span wholeLines(Span span, String text) {
        int lineEnd = text.indexOf('\n', span.end() - 1);
        return Span.between(text.lastIndexOf('\n', span.offset() - 1) + 1, lineEnd < 0 ? text.length() : lineEnd + 1);
    }
}
