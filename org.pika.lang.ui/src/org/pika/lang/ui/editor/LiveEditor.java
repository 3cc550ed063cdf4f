package org.pika.lang.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.jface.text.source.projection.ProjectionSupport;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.live.AnalysedEditor;
import org.pika.lang.ui.live.LiveAnalysis;
import org.pika.lang.ui.live.ProblemAnnotations;
import org.pika.lang.ui.outline.PikaOutlinePage;

/** A text editor with a {@link LiveAnalysis}, from which it shows problems, folds and an outline. */
public abstract class LiveEditor extends TextEditor implements AnalysedEditor {
    private final LiveAnalysis analysis = new LiveAnalysis();
    private final List<Consumer<Analysis>> cursorListeners = new ArrayList<>();
    private PikaOutlinePage outline;

    @Override
    public LiveAnalysis analysis() {
        return analysis;
    }

    @Override
    public IDocument document() {
        return getDocumentProvider().getDocument(getEditorInput());
    }

    @Override
    public ProjectionViewer viewer() {
        return (ProjectionViewer) getSourceViewer();
    }

    public ITextSelection selection() {
        return (ITextSelection) getSelectionProvider().getSelection();
    }

    @Override
    public int cursor() {
        return selection().getOffset();
    }

    @Override
    public void addCursorListener(Consumer<Analysis> listener) {
        cursorListeners.add(listener);
        analysis.current().ifPresent(listener);
    }

    @Override
    public void removeCursorListener(Consumer<Analysis> listener) {
        cursorListeners.remove(listener);
    }

    @Override
    public void refuse(String reason) {
        setStatusLineErrorMessage(reason);
    }

    @Override
    protected void doSetInput(IEditorInput input) throws CoreException {
        super.doSetInput(input);
        if (input != null && document() != null) {
            // Text from the local history has no path; it is analysed as if it lay in the working folder.
            Path file = ResourcePaths.pathOf(input)
                    .orElseGet(() -> Path.of("untitled." + untitledExtension()).toAbsolutePath());
            analysis.follow(file, document());
        }
    }

    @Override
    protected ISourceViewer createSourceViewer(Composite parent, IVerticalRuler ruler, int styles) {
        fAnnotationAccess = getAnnotationAccess();
        fOverviewRuler = createOverviewRuler(getSharedColors());
        ISourceViewer viewer = new ProjectionViewer(parent, ruler, fOverviewRuler, isOverviewRulerVisible(), styles) {
            @Override
            public void doOperation(int operation) {
                operate(operation, () -> super.doOperation(operation));
            }
        };
        getSourceViewerDecorationSupport(viewer);
        return viewer;
    }

    @Override
    public <T> T getAdapter(Class<T> adapter) {
        if (adapter != IContentOutlinePage.class) {
            return super.getAdapter(adapter);
        }
        if (outline == null
                || outline.getControl() != null && outline.getControl().isDisposed()) {
            outline = new PikaOutlinePage(this);
        }
        return adapter.cast(outline);
    }

    private void notifyCursorListeners(Analysis current) {
        List.copyOf(cursorListeners).forEach(listener -> listener.accept(current));
    }

    @Override
    public void createPartControl(Composite parent) {
        super.createPartControl(parent);
        new ProjectionSupport(viewer(), getAnnotationAccess(), getSharedColors()).install();
        viewer().doOperation(ProjectionViewer.TOGGLE);
        ProblemAnnotations problems = new ProblemAnnotations(viewer());
        analysis.addListener(problems);
        analysis.onEarlyDiagnostics(problems::showEarly);
        TitleIcon icon = new TitleIcon(getTitleImage(), viewer().getTextWidget());
        analysis.addListener(current -> setTitleImage(icon.of(current.diagnostics())));
        analysis.addListener(new Folding(viewer()));
        analysis.addListener(this::notifyCursorListeners);
        viewer().addPostSelectionChangedListener(event -> analysis.current().ifPresent(this::notifyCursorListeners));
        EditorCommands.activateOutline(this);
    }

    /** It decides the language of a text that has no file. */
    protected abstract String untitledExtension();

    /** Lets an editor put off one of the viewer's operations, or do it in its own way. */
    protected void operate(int operation, Runnable usual) {
        usual.run();
    }

    @Override
    public void dispose() {
        analysis.stop();
        super.dispose();
    }
}
