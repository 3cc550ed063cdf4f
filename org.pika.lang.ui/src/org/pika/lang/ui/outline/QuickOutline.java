package org.pika.lang.ui.outline;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.eclipse.jface.dialogs.PopupDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.jface.viewers.Viewer;
import org.eclipse.jface.viewers.ViewerFilter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ui.live.AnalysedEditor;

/** The outline in a pop-up. Typing narrows it, and Enter goes to the selected name. */
public final class QuickOutline extends PopupDialog {
    private static final int WIDTH = 520;
    private static final int HEIGHT = 380;

    private final AnalysedEditor editor;
    private final List<OutlineRow> roots;
    private Text filter;
    private TreeViewer tree;

    private QuickOutline(AnalysedEditor editor, Analysis analysis) {
        super(editor.getSite().getShell(), INFOPOPUP_SHELLSTYLE, true, false, false, false, false, null, null);
        this.editor = editor;
        this.roots = OutlineRow.roots(analysis.outline());
    }

    public static void open(AnalysedEditor editor) {
        editor.analysis().whenCurrent(analysis -> new QuickOutline(editor, analysis).open());
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        Composite area = (Composite) super.createDialogArea(parent);
        filter = new Text(area, SWT.SINGLE);
        filter.setMessage("Type part of a name");
        GridDataFactory.fillDefaults().grab(true, false).applyTo(filter);
        tree = new TreeViewer(area, SWT.BORDER | SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL);
        GridDataFactory.fillDefaults().grab(true, true).hint(WIDTH, HEIGHT).applyTo(tree.getControl());
        tree.setUseHashlookup(true);
        tree.setContentProvider(new OutlineContent(() -> roots));
        tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new OutlineLabels()));
        tree.addFilter(new ViewerFilter() {
            @Override
            public boolean select(Viewer viewer, Object above, Object row) {
                return ((OutlineRow) row).withDescendants().anyMatch(QuickOutline.this::matches);
            }
        });
        tree.setInput(this);
        tree.addOpenListener(event -> go());
        filter.addModifyListener(event -> narrow());
        filter.addListener(SWT.DefaultSelection, event -> go());
        filter.addListener(SWT.KeyDown, event -> {
            if (event.keyCode == SWT.ARROW_DOWN) {
                tree.getControl().setFocus();
            }
        });
        narrow();
        return area;
    }

    @Override
    protected Control getFocusControl() {
        return filter;
    }

    private boolean matches(OutlineRow row) {
        return place(row) >= 0;
    }

    private int place(OutlineRow row) {
        return row.node()
                .name()
                .toLowerCase(Locale.ROOT)
                .indexOf(filter.getText().strip().toLowerCase(Locale.ROOT));
    }

    /** Selects the name in which the typed text comes earliest. */
    private void narrow() {
        tree.refresh();
        if (!filter.getText().isBlank()) {
            tree.expandAll();
        }
        roots.stream()
                .flatMap(OutlineRow::withDescendants)
                .filter(this::matches)
                .min(Comparator.comparingInt(this::place))
                .ifPresent(row -> tree.setSelection(new StructuredSelection(row), true));
    }

    private void go() {
        if (tree.getStructuredSelection().getFirstElement() instanceof OutlineRow row) {
            close();
            editor.selectAndReveal(
                    row.node().selection().offset(), row.node().selection().length());
        }
    }
}
