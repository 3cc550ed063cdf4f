package org.pika.lang.ui.live;

import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModelExtension;
import org.eclipse.jface.text.source.ISourceViewer;

/** Annotations that are replaced all at once. */
public final class AnnotationSet {
    private final ISourceViewer viewer;
    private Annotation[] shown = {};

    public AnnotationSet(ISourceViewer viewer) {
        this.viewer = viewer;
    }

    public void replace(Map<Annotation, Position> annotations) {
        if (viewer.getAnnotationModel() instanceof IAnnotationModelExtension model) {
            model.replaceAnnotations(shown, annotations);
            shown = annotations.keySet().toArray(Annotation[]::new);
        }
    }

    public void removeIf(Predicate<Annotation> unwanted) {
        if (viewer.getAnnotationModel() instanceof IAnnotationModelExtension model) {
            model.replaceAnnotations(Stream.of(shown).filter(unwanted).toArray(Annotation[]::new), Map.of());
            shown = Stream.of(shown).filter(unwanted.negate()).toArray(Annotation[]::new);
        }
    }
}
