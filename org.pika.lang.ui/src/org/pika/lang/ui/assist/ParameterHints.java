package org.pika.lang.ui.assist;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Point;
import org.pika.lang.ide.EditorServices;
import org.pika.lang.ide.api.CallHint;
import org.pika.lang.ide.api.Workspace;
import org.pika.lang.ui.BackgroundJob;
import org.pika.lang.ui.PikaUi;
import org.pika.lang.ui.live.AnalysedEditor;

/**
 * Shows, above the cursor, what the call around it takes. It follows the cursor until that leaves the line. The content
 * assistant's own hints would parse on the UI thread at each key.
 */
public final class ParameterHints {
    private static final long PAUSE_MILLIS = 60;

    private final AnalysedEditor editor;
    private final StyledText widget;
    private BackgroundJob<Optional<CallHint>> search;
    private HoverControl shown;
    private int line;

    public ParameterHints(AnalysedEditor editor) {
        this.editor = editor;
        this.widget = editor.viewer().getTextWidget();
        widget.addCaretListener(event -> PikaUi.later(this::follow));
        widget.addListener(SWT.KeyDown, event -> {
            if (event.character == SWT.ESC) {
                stop();
            }
        });
        for (int ending : new int[] {SWT.FocusOut, SWT.MouseWheel, SWT.Dispose}) {
            widget.addListener(ending, event -> stop());
        }
    }

    public void start() {
        line = widget.getLineAtOffset(widget.getCaretOffset());
        ask();
    }

    private void follow() {
        if (search != null && line == widget.getLineAtOffset(widget.getCaretOffset())) {
            ask();
        } else {
            stop();
        }
    }

    private void ask() {
        if (search != null) {
            search.abandon();
        }
        Path file = editor.analysis().file();
        Workspace workspace = editor.analysis().workspace();
        int cursor = editor.cursor();
        search = new BackgroundJob<Optional<CallHint>>(
                        "Looking for the call",
                        monitor -> EditorServices.callHint(file, cursor, workspace),
                        hint -> hint.ifPresentOrElse(this::show, this::hide))
                .startQuietly(PAUSE_MILLIS);
    }

    private void show(CallHint hint) {
        if (shown == null) {
            shown = new HoverControl(widget.getShell());
        }
        shown.setInput(HoverText.pika(hint.label()));
        hint.parameters().stream().skip(hint.active()).findFirst().ifPresent(shown::stress);
        Point size = shown.computeSizeHint();
        Point cursor = widget.toDisplay(widget.getLocationAtOffset(widget.getCaretOffset()));
        shown.setSize(size.x, size.y);
        shown.setLocation(new Point(Math.max(widget.toDisplay(0, 0).x, cursor.x - size.x / 2), cursor.y - size.y));
        shown.setVisible(true);
    }

    private void stop() {
        if (search != null) {
            search.abandon();
            search = null;
        }
        hide();
    }

    private void hide() {
        if (shown != null) {
            shown.dispose();
            shown = null;
        }
    }
}
