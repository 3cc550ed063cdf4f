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
        replace(any -> true, annotations);
    }

    public void replace(Predicate<Annotation> outdated, Map<Annotation, Position> annotations) {
        if (viewer.getAnnotationModel() instanceof IAnnotationModelExtension model) {
            model.replaceAnnotations(Stream.of(shown).filter(outdated).toArray(Annotation[]::new), annotations);
            shown = Stream.concat(Stream.of(shown).filter(outdated.negate()), annotations.keySet().stream())
                    .toArray(Annotation[]::new);
        }
    }
}
