package org.pika.lang.ui.editor;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.source.Annotation;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.Occurrence;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.live.AnnotationSet;
import org.pika.lang.ui.preferences.Preferences;

/** Marks each mention of the name at the cursor. */
final class OccurrenceMarks implements Consumer<Analysis> {
    private static final String TYPE = "org.pika.lang.ui.occurrence";

    private final PikaEditor editor;
    private final AnnotationSet marks;

    OccurrenceMarks(PikaEditor editor) {
        this.editor = editor;
        this.marks = new AnnotationSet(editor.viewer());
    }

    @Override
    public void accept(Analysis analysis) {
        Map<Annotation, Position> found = new HashMap<>();
        if (Preferences.store().getBoolean(Preferences.OCCURRENCES)
                && !LinkedModeModel.hasInstalledModel(editor.document())) {
            for (Occurrence occurrence : analysis.occurrences(editor.cursor())) {
                Span span = occurrence.place().span();
                String text = (occurrence.declaration() ? "Declaration of " : "Use of ") + span.in(analysis.text());
                found.put(new Annotation(TYPE, false, text), new Position(span.offset(), span.length()));
            }
        }
        marks.replace(found);
    }
}
