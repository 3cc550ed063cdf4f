package org.pika.lang.ui.live;

import java.util.Optional;
import java.util.function.Consumer;
import org.eclipse.ui.IPartListener2;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchPart;
import org.eclipse.ui.IWorkbenchPartReference;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ui.ResourcePaths;

/** Keeps a view's cursor listener on the Pika editor that was active last. */
public final class EditorFollower implements IPartListener2 {
    private final IWorkbenchPage page;
    private final Runnable onSwitch;
    private final Consumer<Analysis> listener;
    private AnalysedEditor editor;

    /** {@code onSwitch} runs when the editor is another or is closed, before the listener hears of the new one. */
    public EditorFollower(IWorkbenchPage page, Runnable onSwitch, Consumer<Analysis> listener) {
        this.page = page;
        this.onSwitch = onSwitch;
        this.listener = listener;
    }

    public Optional<AnalysedEditor> editor() {
        return Optional.ofNullable(editor);
    }

    public void start() {
        page.addPartListener(this);
        attach(page.getActiveEditor());
    }

    public void stop() {
        page.removePartListener(this);
        detach();
    }

    @Override
    public void partActivated(IWorkbenchPartReference part) {
        attach(part.getPart(false));
    }

    @Override
    public void partClosed(IWorkbenchPartReference part) {
        if (editor != null && part.getPart(false) == editor) {
            detach();
            onSwitch.run();
        }
    }

    private void attach(IWorkbenchPart part) {
        if (part instanceof AnalysedEditor active
                && active != editor
                && ResourcePaths.isSource(active.analysis().file())) {
            detach();
            editor = active;
            onSwitch.run();
            editor.addCursorListener(listener);
        }
    }

    private void detach() {
        if (editor != null) {
            editor.removeCursorListener(listener);
            editor = null;
        }
    }
}
