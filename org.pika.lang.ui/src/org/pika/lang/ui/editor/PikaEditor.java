package org.pika.lang.ui.editor;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocumentExtension3;
import org.eclipse.jface.text.codemining.ICodeMiningProvider;
import org.eclipse.jface.text.source.DefaultCharacterPairMatcher;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.jface.util.IPropertyChangeListener;
import org.eclipse.jface.util.PropertyChangeEvent;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.editors.text.EditorsUI;
import org.eclipse.ui.texteditor.ChainedPreferenceStore;
import org.eclipse.ui.texteditor.ITextEditorActionConstants;
import org.eclipse.ui.texteditor.SourceViewerDecorationSupport;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ui.Colour;
import org.pika.lang.ui.ResourcePaths;
import org.pika.lang.ui.assist.ParameterHints;
import org.pika.lang.ui.live.LiveAnalysis;
import org.pika.lang.ui.live.ProblemAnnotations;
import org.pika.lang.ui.preferences.Preferences;

/** The editor for {@code .pika} files. It only wires the features to one {@link LiveAnalysis}. */
public final class PikaEditor extends LiveEditor {
    public static final String ID = "org.pika.lang.ui.editor";

    private final Colouring colouring = new Colouring();

    private final IPropertyChangeListener themeListener = this::themeChanged;
    private ParameterHints parameters;

    public PikaEditor() {
        setPreferenceStore(new ChainedPreferenceStore(
                new IPreferenceStore[] {Preferences.store(), EditorsUI.getPreferenceStore()}));
        setSourceViewerConfiguration(new PikaConfiguration(this, colouring, getPreferenceStore()));
        setEditorContextMenuId("#PikaEditorContext");
        setKeyBindingScopes(new String[] {"org.pika.lang.ui.editing"});
    }

    @Override
    public void createPartControl(Composite parent) {
        super.createPartControl(parent);
        analysis().addListener(current -> colouring.show(current.highlights(), viewer()));
        analysis().addListener(this::showHints);
        parameters = new ParameterHints(this);
        addCursorListener(new OccurrenceMarks(this));
        PlatformUI.getWorkbench().getThemeManager().addPropertyChangeListener(themeListener);
        EditorCommands.activate(this);
    }

    @Override
    protected void createActions() {
        super.createActions();
        setAction(ITextEditorActionConstants.RULER_CLICK, new Action() {
            @Override
            public void run() {
                offerFixesOn(getVerticalRuler().getLineOfLastMouseButtonActivity());
            }
        });
    }

    private void offerFixesOn(int line) {
        try {
            ProblemAnnotations.fixableIn(viewer(), document().getLineInformation(line))
                    .ifPresent(problem -> {
                        selectAndReveal(problem.getOffset(), 0);
                        viewer().doOperation(ISourceViewer.QUICK_ASSIST);
                    });
        } catch (BadLocationException belowTheText) {
            // There is no bulb there.
        }
    }

    @Override
    protected String untitledExtension() {
        return ResourcePaths.SOURCE_EXTENSION;
    }

    @Override
    protected void operate(int operation, Runnable usual) {
        switch (operation) {
            case ISourceViewer.QUICK_ASSIST -> analysis().whenCurrent(current -> usual.run());
            case ISourceViewer.CONTENTASSIST_CONTEXT_INFORMATION -> parameters.start();
            default -> usual.run();
        }
    }

    @Override
    protected void installCodeMiningProviders() {
        viewer().setCodeMiningProviders(new ICodeMiningProvider[] {new MemoryHints(analysis())});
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
    public void dispose() {

        PlatformUI.getWorkbench().getThemeManager().removePropertyChangeListener(themeListener);
        super.dispose();
    }

    /** Text with an error has no hints. The earlier ones stay, or the lines would jump at each half-typed word. */
    private void showHints(Analysis current) {
        if (current.program().isPresent()) {
            viewer().updateCodeMinings();
        }
    }

    private void themeChanged(PropertyChangeEvent event) {
        if (Colour.isKey(event.getProperty())) {
            viewer().invalidateTextPresentation();
        }
    }
}
