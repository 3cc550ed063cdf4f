package org.pika.lang.ui.editor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.text.codemining.ICodeMiningProvider;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.text.source.IVerticalRuler;
import org.eclipse.jface.text.source.projection.ProjectionSupport;
import org.eclipse.jface.text.source.projection.ProjectionViewer;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.jface.util.PropertyChangeEvent;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.IEditorInput;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.editors.text.TextEditor;
import org.eclipse.ui.texteditor.ChainedPreferenceStore;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.texteditor.SourceViewerDecorationSupport;
import org.eclipse.ui.views.contentoutline.IContentOutlinePage;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.live.AnalysedEditor;
import org.pika.lang.ui.live.LiveAnalysis;
import org.pika.lang.ui.live.ProblemAnnotations;
import org.pika.lang.ui.outline.PikaOutlinePage;
import org.pika.lang.ui.preferences.Preferences;

/** The editor for {@code .pika} files. It only wires the features to one {@link LiveAnalysis}. */
public final class PikaEditor extends TextEditor implements AnalysedEditor {
    public static final String ID = "org.pika.lang.ui.editor";

    private final LiveAnalysis analysis = new LiveAnalysis();
    private final Colouring colouring = new Colouring();
    private final List<Consumer<Analysis>> cursorListeners = new ArrayList<>();
    private final IPropertyChangeListener themeListener = this::themeChanged;
    private PikaOutlinePage outline;

    public PikaEditor() {
        setPreferenceStore(new ChainedPreferenceStore(
                new IPreferenceStore[] {Preferences.store(), EditorsUI.getPreferenceStore()}));
        setSourceViewerConfiguration(new PikaConfiguration(this, colouring, getPreferenceStore()));
        setEditorContextMenuId("#PikaEditorContext");
        setKeyBindingScopes(new String[] {"org.pika.lang.ui.editing"});
    }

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
                    .orElseGet(() -> Path.of("untitled.pika").toAbsolutePath());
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
                if (operation == QUICK_ASSIST) {
                    analysis.whenCurrent(current -> super.doOperation(operation));
                } else {
                    super.doOperation(operation);
                }
            }
        };
        getSourceViewerDecorationSupport(viewer);
        return viewer;
    }

    @Override
    public void createPartControl(Composite parent) {
        super.createPartControl(parent);
        new ProjectionSupport(viewer(), getAnnotationAccess(), getSharedColors()).install();
        viewer().doOperation(ProjectionViewer.TOGGLE);

        analysis.addListener(current -> colouring.show(current.highlights(), viewer()));
        analysis.addListener(new ProblemAnnotations(viewer()));
        analysis.addListener(new Folding(viewer()));
        analysis.addListener(this::showHints);
        analysis.addListener(this::notifyCursorListeners);
        viewer().addPostSelectionChangedListener(event -> analysis.current().ifPresent(this::notifyCursorListeners));
        addCursorListener(new OccurrenceMarks(this));
        PlatformUI.getWorkbench().getThemeManager().addPropertyChangeListener(themeListener);
        EditorCommands.activate(this);
    }

    @Override
    protected void installCodeMiningProviders() {
        viewer().setCodeMiningProviders(new ICodeMiningProvider[] {new MemoryHints(analysis)});
    }

    @Override
    protected void configureSourceViewerDecorationSupport(SourceViewerDecorationSupport support) {
        support.setCharacterPairMatcher(new DefaultCharacterPairMatcher(
                "()[]{}".toCharArray(), IDocumentExtension3.DEFAULT_PARTITIONING, true));
        support.setMatchingCharacterPainterPreferenceKeys(Preferences.BRACKETS, Preferences.BRACKET_COLOUR);
        super.configureSourceViewerDecorationSupport(support);
    }

    @Override
    protected void editorContextMenuAboutToShow(IMenuManager menu) {
        super.editorContextMenuAboutToShow(menu);
        menu.insertBefore(ITextEditorActionConstants.GROUP_OPEN, new Separator("pika"));
    }

    @Override
    protected String[] collectContextMenuPreferencePages() {
        List<String> pages = new ArrayList<>(List.of("org.pika.lang.ui.preferences"));
        pages.addAll(List.of(super.collectContextMenuPreferencePages()));
        return pages.toArray(String[]::new);
    }

    @Override
    protected void handlePreferenceStoreChanged(PropertyChangeEvent event) {
        super.handlePreferenceStoreChanged(event);
        if (viewer() != null
                && List.of(Preferences.HINTS, Preferences.HINT_REASONS).contains(event.getProperty())) {
            viewer().updateCodeMinings();
        }
    }

    /** Pika is indented by two spaces, whatever other text is. */
    @Override
    protected boolean isTabsToSpacesConversionEnabled() {
        return true;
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

    @Override
    public void dispose() {
        analysis.stop();
        PlatformUI.getWorkbench().getThemeManager().removePropertyChangeListener(themeListener);
        super.dispose();
    }

    /** Text with an error has no hints. The earlier ones stay, or the lines would jump at each half-typed word. */
    private void showHints(Analysis current) {
        if (current.program().isPresent()) {
            viewer().updateCodeMinings();
        }
    }

    private void notifyCursorListeners(Analysis current) {
        List.copyOf(cursorListeners).forEach(listener -> listener.accept(current));
    }

    private void themeChanged(PropertyChangeEvent event) {
        if (Colour.isKey(event.getProperty())) {
            viewer().invalidateTextPresentation();
        }
    }
}
