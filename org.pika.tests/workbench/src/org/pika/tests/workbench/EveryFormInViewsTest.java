package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.editor.PikaEditor;
import org.pika.lang.ui.memory.MemoryView;

/** The views, on a file with each kind of type and layout. */
class EveryFormInViewsTest extends InWorkbench {
    static final String FORMS = """
            import "std/array" as Array;
            import "std/maybe";

            type Pair := (Int, Float);
            data Point := Point { x : Float, y : Float };
            data Tree a := Leaf | Node (Tree a) a (Tree a);

            Near : Tree a >-> layout packed arena;
            Counted : Tree a >-> layout shared;

            Plain : Tree a >-> layout[p];
            Plain Leaf := emp;
            Plain (Node l v r) := p :-> l, (p+1) :-> v, (p+2) :-> r, Plain l, Plain r;

            single : a -> Tree a;
            single key := Node Leaf key Leaf;

            split : Point -> Pair;
            split point := (1, point.x + point.y);

            letters : String -> Int;
            letters text := Array.size text;

            %generate single [I32] (Near I32)
            %generate split
            %generate letters

            %test lower (Near I32) (single 7) := Node Leaf 7 Leaf;
            %test split (Point 0.5 1.0) := (1, 1.5);
            %test Just "hello" := Just "hello";
            """;

    @Test
    void theViewsShowEachForm() throws Exception {
        MemoryView memory = (MemoryView) page.showView(MemoryView.ID);
        IViewPart outline = page.showView(IPageLayout.ID_OUTLINE);
        PikaEditor editor = open("forms.pika", FORMS);
        assertEquals(List.of(), problems("forms.pika"));
        List<String> rows = Ui.all(Tree.class, outline).stream()
                .flatMap(tree -> Arrays.stream(tree.getItems()))
                .map(item -> item.getText().split(" ")[0])
                .toList();
        assertTrue(rows.containsAll(List.of("Pair", "Point", "Tree", "single", "split")), rows::toString);
        for (String layout : List.of("Near", "Counted", "Plain")) {
            goTo(editor, layout + " :");
            Ui.await(
                    layout + " is drawn",
                    () -> memory.drawing().layout().orElse("").startsWith(layout));
        }
        Map<String, String> values =
                Map.of("lower", "= Node Leaf 7 Leaf", "split (", "= (1, 1.5)", "Just", "= Just \"hello\"");
        for (String test : values.keySet()) {
            goTo(editor, test);
            Ui.awaitEqual(values.get(test), () -> memory.drawing().caption());
            assertTrue(memory.drawing().picture().isPresent(), test);
        }
    }

    @Test
    void aModuleOfTheLibraryOpensWithoutErrors() throws Exception {
        goTo(open("forms.pika", FORMS), "size");
        command("openDeclaration");
        PikaEditor library = (PikaEditor) page.getActiveEditor();
        assertEquals("array.pika", library.getTitle());
        assertEquals("size", library.selection().getText());
        assertEquals(List.of(), library.analysis().current().orElseThrow().diagnostics());
    }
}
