package org.pika.lang.ui.live;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.quickassist.IQuickFixableAnnotation;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.jface.text.source.ISourceViewer;
import org.pika.lang.errors.Diagnostic;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Span;

/**
 * Underlines the problems of the text as it stands. The builder's markers for the same problems are given an
 * annotation type that is not drawn, so none is shown twice or after it is fixed.
 */
public final class ProblemAnnotations implements Consumer<Analysis> {
    private static final String ERROR = "org.eclipse.ui.workbench.texteditor.error";
    private static final String WARNING = "org.eclipse.ui.workbench.texteditor.warning";

    private static final String SAVED = "org.pika.lang.ui.savedProblem";

    private final ISourceViewer viewer;
    private final AnnotationSet shown;

    public ProblemAnnotations(ISourceViewer viewer) {
        this.viewer = viewer;
        this.shown = new AnnotationSet(viewer);
    }

    /** What the errors and warnings that are drawn over a region say. */
    public static List<String> messagesAt(ISourceViewer viewer, IRegion region) {
        return drawnIn(viewer, region).stream().map(Annotation::getText).toList();
    }

    /** The first problem in a region that has a fix. */
    public static Optional<Position> fixableIn(ISourceViewer viewer, IRegion region) {
        return drawnIn(viewer, region).stream()
                .filter(annotation -> annotation instanceof Problem problem && problem.isQuickFixable())
                .map(viewer.getAnnotationModel()::getPosition)
                .min(Comparator.comparingInt(Position::getOffset));
    }

    /** Whether it stands for a builder's marker, whose problem is shown already. */
    public static boolean isSaved(Annotation annotation) {
        return SAVED.equals(annotation.getType());
    }

    private static List<Annotation> drawnIn(ISourceViewer viewer, IRegion region) {
        List<Annotation> drawn = new ArrayList<>();
        IAnnotationModel model = viewer.getAnnotationModel();
        if (model != null) {
            model.getAnnotationIterator().forEachRemaining(annotation -> {
                Position position = model.getPosition(annotation);
                if (List.of(ERROR, WARNING).contains(annotation.getType())
                        && position != null
                        && position.overlapsWith(region.getOffset(), region.getLength())) {
                    drawn.add(annotation);
                }
            });
        }
        return drawn;
    }

    @Override
    public void accept(Analysis analysis) {
        Map<Annotation, Position> problems = new HashMap<>();
        for (Diagnostic diagnostic : analysis.diagnostics()) {
            problems.put(
                    new Problem(diagnostic, () -> !analysis.cures(diagnostic).isEmpty()),
                    visible(Span.of(diagnostic.position()), analysis.text()));
        }
        shown.replace(problems);
    }

    /** Shows the front end's errors at once. The warnings stay as they are, since most come from the translation. */
    public void showEarly(List<Diagnostic> early) {
        Map<Annotation, Position> errors = new HashMap<>();
        String text = viewer.getDocument().get();
        early.stream()
                .filter(Diagnostic::isError)
                .forEach(error -> errors.put(
                        new Problem(error, () -> !error.fixes().isEmpty()), visible(Span.of(error.position()), text)));
        shown.replace(annotation -> ERROR.equals(annotation.getType()), errors);
    }

    /** A problem between two characters, such as a missing one, is drawn under the character before it. */
    private static Position visible(Span span, String text) {
        int end = Math.min(Math.max(span.end(), 1), text.length());
        int start = Math.max(0, Math.min(span.offset(), end - 1));
        return new Position(start, end - start);
    }

    private static final class Problem extends Annotation implements IQuickFixableAnnotation {
        private final BooleanSupplier hasFix;

        /** Null until the gutter asks, which it does only for the lines in sight. */
        private Boolean fixable;

        Problem(Diagnostic diagnostic, BooleanSupplier hasFix) {
            super(
                    diagnostic.isError() ? ERROR : WARNING,
                    false,
                    (diagnostic.message() + "\n" + diagnostic.advice()).strip());
            this.hasFix = hasFix;
        }

        @Override
        public void setQuickFixable(boolean state) {
            fixable = state;
        }

        @Override
        public boolean isQuickFixableStateSet() {
            return true;
        }

        @Override
        public boolean isQuickFixable() {
            if (fixable == null) {
                fixable = hasFix.getAsBoolean();
            }
            return fixable;
        }
    }
}
