package org.pika.lang.ui.outline;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.jface.action.IToolBarManager;
import org.eclipse.jface.viewers.DelegatingStyledCellLabelProvider;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.viewers.TreeViewer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.views.contentoutline.ContentOutlinePage;
import org.pika.lang.ide.api.Analysis;
import org.pika.lang.ide.api.OutlineNode;
import org.pika.lang.ide.api.Span;
import org.pika.lang.ui.Icon;
import org.pika.lang.ui.ToolBarActions;
import org.pika.lang.ui.live.AnalysedEditor;

/** Shows the outline of the latest analysis. The selection follows the cursor, and the cursor the selection. */
public final class PikaOutlinePage extends ContentOutlinePage {
    /** A longer outline starts collapsed: opening each row would hold up the UI thread. */
    private static final int MOST_ROWS_TO_OPEN = 300;

    private final AnalysedEditor editor;
    private final Consumer<Analysis> follower = this::follow;
    private Analysis shown;
    private List<OutlineRow> roots = List.of();
    private Set<OutlineRow> seen = Set.of();
    private boolean sorted;
    private boolean layoutsOnly;
    private boolean following;

    public PikaOutlinePage(AnalysedEditor editor) {
        this.editor = editor;
    }

    @Override
    protected int getTreeStyle() {
        return SWT.SINGLE | SWT.H_SCROLL | SWT.V_SCROLL;
    }

    @Override
    public void createControl(Composite parent) {
        super.createControl(parent);
        TreeViewer tree = getTreeViewer();
        tree.setUseHashlookup(true);
        tree.setContentProvider(new OutlineContent(() -> roots));
        tree.setLabelProvider(new DelegatingStyledCellLabelProvider(new OutlineLabels()));
        tree.setInput(this);
        tree.addDoubleClickListener(event -> editor.getSite().getPage().activate(editor));

        IToolBarManager toolBar = getSite().getActionBars().getToolBarManager();
        toolBar.add(ToolBarActions.button("Collapse All", Icon.COLLAPSE, tree::collapseAll));
        toolBar.add(ToolBarActions.toggle("Sort by Name", Icon.SORT, on -> rearrange(on, layoutsOnly)));
        toolBar.add(ToolBarActions.toggle("Show Only Layouts", Icon.LAYOUT, on -> rearrange(sorted, on)));
        editor.addCursorListener(follower);
    }

    @Override
    public void selectionChanged(SelectionChangedEvent event) {
        super.selectionChanged(event);
        if (!following && event.getStructuredSelection().getFirstElement() instanceof OutlineRow entry) {
            Span name = entry.node().selection();
            editor.selectAndReveal(name.offset(), name.length());
        }
    }

    @Override
    public void dispose() {
        editor.removeCursorListener(follower);
        super.dispose();
    }

    private void rearrange(boolean byName, boolean onlyLayouts) {
        sorted = byName;
        layoutsOnly = onlyLayouts;
        seen = Set.of();
        editor.analysis().whenCurrent(analysis -> {
            shown = null;
            follow(analysis);
        });
    }

    private void follow(Analysis analysis) {
        if (getControl().isDisposed()) {
            return;
        }
        following = true;
        try {
            if (analysis != shown) {
                show(analysis);
            }
            select(analysis.outlinePathAt(editor.cursor()));
        } finally {
            following = false;
        }
    }

    private void show(Analysis analysis) {
        shown = analysis;
        List<OutlineNode> nodes = layoutsOnly ? layoutsIn(analysis.outline()) : analysis.outline();
        roots = OutlineRow.roots(sorted ? byName(nodes) : nodes);
        List<OutlineRow> all =
                roots.stream().flatMap(OutlineRow::withDescendants).toList();
        getTreeViewer().refresh();
        if (all.size() <= MOST_ROWS_TO_OPEN) {
            all.stream()
                    .filter(entry -> !seen.contains(entry) && entry.parent() != null)
                    .forEach(entry -> getTreeViewer().setExpandedState(entry.parent(), true));
        }
        seen = new HashSet<>(all);
    }

    /** Selects the narrowest row on the path, unless the selected one starts at the cursor too. */
    private void select(List<OutlineNode> path) {
        if (getTreeViewer().getStructuredSelection().getFirstElement() instanceof OutlineRow selected
                && selected.node().selection().offset() == editor.cursor()) {
            return;
        }
        List<OutlineRow> level = roots;
        OutlineRow narrowest = null;
        for (OutlineNode node : path) {
            for (OutlineRow entry : level) {
                if (entry.node().kind() == node.kind()
                        && entry.node().selection().equals(node.selection())) {
                    narrowest = entry;
                }
            }
            level = narrowest == null ? roots : narrowest.children();
        }
        getTreeViewer()
                .setSelection(narrowest == null ? StructuredSelection.EMPTY : new StructuredSelection(narrowest), true);
    }

    private static List<OutlineNode> layoutsIn(List<OutlineNode> nodes) {
        return nodes.stream()
                .flatMap(node ->
                        (node.kind() == OutlineNode.Kind.LAYOUT ? List.of(node) : layoutsIn(node.children())).stream())
                .toList();
    }

    /** Only declarations are sorted: constructors and cells have an order that means something. */
    private static List<OutlineNode> byName(List<OutlineNode> nodes) {
        return nodes.stream()
                .sorted(Comparator.comparing(OutlineNode::kind)
                        .thenComparing(OutlineNode::name, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }
}
