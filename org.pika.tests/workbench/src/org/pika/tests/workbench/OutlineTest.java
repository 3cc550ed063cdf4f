package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.part.IPageBookViewPage;
import org.eclipse.ui.views.contentoutline.ContentOutline;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.editor.PikaEditor;

class OutlineTest extends InWorkbench {
    private PikaEditor editor;
    private IPageBookViewPage outline;
    private Tree tree;

    @BeforeEach
    void openOutline() throws Exception {
        editor = open("lists.pika", LISTS + "one : Int;\none := 1;\n");
        ContentOutline view = (ContentOutline) page.showView(IPageLayout.ID_OUTLINE, null, IWorkbenchPage.VIEW_VISIBLE);
        outline = (IPageBookViewPage) view.getCurrentPage();
        tree = (Tree) outline.getControl();
    }

    @Test
    void aLayoutStandsUnderItsTypeWithItsCells() {
        assertEquals(List.of("List", "total", "one"), names(tree.getItems()));
        TreeItem cons = child(child(tree.getItem(0), "Sll"), "Cons");
        assertEquals(List.of("head", "tail"), names(cons.getItems()));
        assertContains("1", cons.getItem(1).getText());
        assertEquals(1, tree.getItem(1).getItemCount(), "the export");
    }

    @Test
    void itFollowsTypingAndKeepsWhatWasClosed() throws Exception {
        tree.getItem(0).setExpanded(false);

        editor.document().replace(0, 0, "two : Int;\ntwo := 2;\n");

        Ui.awaitEqual(List.of("two", "List", "total", "one"), () -> names(tree.getItems()));
        assertFalse(tree.getItem(1).getExpanded());
    }

    @Test
    void itIsLinkedWithTheCursorBothWays() throws Exception {
        goTo(editor, "n + total");
        Ui.awaitEqual(List.of("total"), () -> names(tree.getSelection()));

        tree.setSelection(child(tree.getItem(0), "Sll"));
        tree.notifyListeners(SWT.Selection, new Event());
        assertEquals(LISTS.indexOf("Sll :"), editor.cursor());
    }

    @Test
    void itSortsAndShowsLayoutsAlone() {
        Ui.toggle(outline.getSite().getActionBars(), "Sort by Name");
        assertEquals(List.of("List", "one", "total"), names(tree.getItems()));

        Ui.toggle(outline.getSite().getActionBars(), "Show Only Layouts");
        assertEquals(List.of("Sll"), names(tree.getItems()));
    }

    private static TreeItem child(TreeItem parent, String name) {
        return parent.getItem(names(parent.getItems()).lastIndexOf(name));
    }

    private static List<String> names(TreeItem[] items) {
        return Arrays.stream(items).map(item -> item.getText().split(" ")[0]).toList();
    }
}
