package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceDescription;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.ltk.core.refactoring.CheckConditionsOperation;
import org.eclipse.ltk.core.refactoring.PerformRefactoringOperation;
import org.eclipse.ltk.core.refactoring.RefactoringCore;
import org.eclipse.ltk.core.refactoring.RefactoringDescriptor;
import org.eclipse.ltk.core.refactoring.RefactoringStatus;
import org.eclipse.ltk.core.refactoring.resource.MoveResourcesDescriptor;
import org.eclipse.ltk.core.refactoring.resource.RenameResourceDescriptor;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.derivation.DerivationView;
import org.pika.lang.ui.editor.PikaEditor;

class NavigationTest extends InWorkbench {
    private static final String FIRST =
            LISTS + "first : List -> Int;\nfirst Nil := 0;\nfirst (Cons n _) := n;\n%generate first\n";

    @Test
    void openDeclarationCrossesAnImport() throws Exception {
        write("lists.pika", LISTS);
        goTo(open("user.pika", IMPORTER), "total");

        command("openDeclaration");

        assertEquals("lists.pika: total : List -> Int;", selectedLine());
    }

    @Test
    void referencesAreListedFromEveryImporter() throws Exception {
        write("user.pika", IMPORTER);
        goTo(open("lists.pika", LISTS), "total :");

        command("findReferences");

        IViewPart search = page.findView(NewSearchUI.SEARCH_VIEW_ID);
        Ui.await("the importer's mention is listed", () -> Ui.all(Table.class, search).stream()
                .flatMap(table -> Arrays.stream(table.getItems()))
                .map(TableItem::getText)
                .anyMatch("user.pika:4  twice xs := 2 * total xs;"::equals));
    }

    @Test
    void renameChangesEveryFile() throws Exception {
        write("user.pika", IMPORTER);
        PikaEditor editor = open("lists.pika", LISTS);
        goTo(editor, "total Nil");
        answer("Change the C Name");
        command("rename");
        Ui.type(editor.viewer().getTextWidget(), "sum");
        assertEquals(LISTS.replace("total", "sum"), editor.document().get(), "the preview");
        Ui.type(editor.viewer().getTextWidget(), "\r");

        Ui.awaitEqual(IMPORTER.replace("total", "sum"), () -> read("user.pika"));
        settle();
        assertEquals(LISTS.replace("total", "sum"), read("lists.pika"));
        assertEquals(List.of(), problems("user.pika"));
    }

    @Test
    void escapeKeepsTheOldNameAndEarlierEdits() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        editor.document().replace(0, 0, "-- unsaved\n");
        goTo(editor, "total Nil");

        command("rename");
        Ui.type(editor.viewer().getTextWidget(), "sum" + SWT.ESC);

        Ui.awaitEqual("-- unsaved\n" + LISTS, () -> editor.document().get());
    }

    @Test
    void aFunctionLeadsToItsSslAndItsC() throws Exception {
        PikaEditor editor = open("lists.pika", FIRST);
        goTo(editor, "n;");

        command("openSsl");
        assertTrue(selectedLine().matches("lists.sus: .*predicate first.*"), selectedLine());

        page.activate(editor);
        command("openC");
        assertTrue(selectedLine().matches("lists.c: int64_t first\\(const Sll .*[^;]"), selectedLine());
    }

    @Test
    void ofSeveralInstancesTheUserChoosesOne() throws Exception {
        goTo(open("lists.pika", FIRST + "%generate other := first [Sll[mutable]] Int\n"), "n;");
        Ui.whenADialogOpens(dialog -> {
            Table instances = Ui.all(Table.class, dialog).get(0);
            instances.setSelection(instances.getItemCount() - 1);
            instances.notifyListeners(SWT.Selection, new Event());
            dialog.getDefaultButton().notifyListeners(SWT.Selection, new Event());
        });

        command("openC");

        assertContains("lists.c: int64_t other(Sll *", selectedLine());
    }

    @Test
    void aNameThatIsTakenIsRefused() throws Exception {
        String text = FIRST.replace("%generate first\n", "");
        PikaEditor editor = open("lists.pika", text);
        goTo(editor, "first Nil");
        List<String> said = new ArrayList<>();
        Ui.whenADialogOpens(dialog -> {
            Ui.all(Label.class, dialog).forEach(label -> said.add(label.getText()));
            dialog.close();
        });
        command("rename");
        Ui.type(editor.viewer().getTextWidget(), "total\r");
        Ui.await("the reason is given", () -> !said.isEmpty());

        assertContains("total", said);
        assertEquals(text, editor.document().get());
    }

    @Test
    void theDerivationShowsTheGoalBeforeAndAfterARule() throws Exception {
        goTo(open("lists.pika", FIRST), "n;");

        command("openDerivation");

        IViewPart view = page.findView(DerivationView.ID);
        Tree tree = Ui.all(Tree.class, view).get(0);
        assertEquals("first", tree.getItem(0).getText().strip());
        TreeItem open = Arrays.stream(tree.getItem(0).getItems())
                .filter(item -> item.getText().regionMatches(true, 0, "open", 0, 4))
                .findFirst()
                .orElseThrow();
        assertEquals(2, open.getItemCount(), "a case for each constructor");
        tree.setSelection(open);
        tree.notifyListeners(SWT.Selection, new Event());
        String[] goals = Ui.all(StyledText.class, view).get(0).getText().split("After");
        assertEquals(3, goals.length);
        assertFalse(goals[0].contains("+ 1) :->"), goals[0]);
        assertContains("+ 1) :->", goals[2]);
    }

    @Test
    void aProofThatNoLongerFitsIsNotShown() throws Exception {
        PikaEditor editor = open("lists.pika", FIRST);
        write("lists.c", read("lists.c") + "int more;\n");
        goTo(editor, "n;");

        command("openDerivation");

        IViewPart view = page.findView(DerivationView.ID);
        assertEquals(0, Ui.all(Tree.class, view).get(0).getItemCount());
        assertContains("does not hold", Ui.all(StyledText.class, view).get(0).getText());
    }

    @Test
    void theDerivationFollowsTheCursorAndEndsWithAClean() throws Exception {
        PikaEditor editor = open("lists.pika", FIRST);
        Tree tree = Ui.all(Tree.class, page.showView(DerivationView.ID)).get(0);
        page.activate(editor);
        for (String function : List.of("total", "first")) {
            goTo(editor, function + " Nil");
            Ui.await(
                    function + " is shown",
                    () -> tree.getItemCount() == 1 && tree.getItem(0).getText().startsWith(function));
        }
        IWorkspaceDescription settings = workspace.getDescription();
        settings.setAutoBuilding(false);
        workspace.setDescription(settings);
        try {
            project.build(IncrementalProjectBuilder.CLEAN_BUILD, null);
            Ui.awaitEqual(0, tree::getItemCount);
        } finally {
            settings.setAutoBuilding(true);
            workspace.setDescription(settings);
        }
        Ui.awaitEqual(1, tree::getItemCount);
    }

    @Test
    void aRenamedExportCanKeepItsCName() throws Exception {
        PikaEditor editor = open("lists.pika", LISTS);
        goTo(editor, "total Nil");
        answer("Keep the C Name");
        command("rename");
        Ui.type(editor.viewer().getTextWidget(), "sum\r");
        Ui.await("it is renamed", () -> read("lists.pika").contains("%generate total := sum [Sll] Int"));
        settle();
        assertContains("int64_t total(", read("lists.h"));
    }

    @Test
    void importsFollowFilesThatAreRenamedOrMoved() throws Exception {
        IFile lists = write("lists.pika", LISTS);
        IFile user = write("user.pika", IMPORTER);
        write("top.pika", "import \"user.pika\";\n");
        RenameResourceDescriptor rename = new RenameResourceDescriptor();
        rename.setResourcePath(lists.getFullPath());
        rename.setNewName("chains.pika");
        rename.setUpdateReferences(true);
        perform(rename);
        assertEquals(IMPORTER.replace("lists", "chains"), read("user.pika"));

        MoveResourcesDescriptor move = new MoveResourcesDescriptor();
        move.setResourcesToMove(new IResource[] {project.getFile("chains.pika"), user});
        move.setUpdateReferences(true);
        move.setDestination(write("inner/note.txt", "").getParent());
        perform(move);
        assertEquals(IMPORTER.replace("lists", "chains"), read("inner/user.pika"));
        assertEquals("import \"inner/user.pika\";\n", read("top.pika"));
        assertEquals(List.of(), problems("top.pika"));

        RefactoringCore.getUndoManager().performUndo(null, null);
        assertEquals("import \"user.pika\";\n", read("top.pika"));
    }

    @Test
    void includesOfGeneratedHeadersFollowTheirSource() throws Exception {
        String program = """
                /* Not this:
                #include "lists.h" */
                #include "%s"
                #include "other.h"
                """;
        IFile lists = write("lists.pika", LISTS);
        IFile along = write("along.c", program.formatted("lists.h"));
        write("main.c", program.formatted("lists.h"));
        ITextEditor unsaved =
                (ITextEditor) IDE.openEditor(page, write("inner/more.h", program.formatted("../lists.h")));
        IDocument document = unsaved.getDocumentProvider().getDocument(unsaved.getEditorInput());
        document.replace(0, 0, "// A new line.\n");

        RenameResourceDescriptor rename = new RenameResourceDescriptor();
        rename.setResourcePath(lists.getFullPath());
        rename.setNewName("chains.pika");
        rename.setUpdateReferences(true);
        perform(rename);
        assertEquals(program.formatted("chains.h"), read("main.c"));
        assertEquals("// A new line.\n" + program.formatted("../chains.h"), document.get());

        MoveResourcesDescriptor move = new MoveResourcesDescriptor();
        move.setResourcesToMove(new IResource[] {project.getFile("chains.pika"), along});
        move.setUpdateReferences(true);
        move.setDestination(project.getFolder("inner"));
        perform(move);
        assertEquals(program.formatted("inner/chains.h"), read("main.c"));
        assertEquals(program.formatted("chains.h"), read("inner/along.c"));
    }

    @Test
    void theQuickOutlineGoesToTheTypedName() throws Exception {
        open("lists.pika", FIRST);
        command("quickOutline");
        Text filter = Ui.inPopups(Text.class).get(0);
        filter.setText("FIR");
        assertEquals(1, Ui.inPopups(Tree.class).get(0).getItemCount());
        filter.notifyListeners(SWT.DefaultSelection, new Event());
        assertEquals("lists.pika: first : List -> Int;", selectedLine());
    }

    private void perform(RefactoringDescriptor wanted) throws Exception {
        workspace.run(
                new PerformRefactoringOperation(
                        wanted.createRefactoring(new RefactoringStatus()), CheckConditionsOperation.ALL_CONDITIONS),
                null);
        settle();
    }

    private static void answer(String label) {
        Ui.whenADialogOpens(dialog -> Ui.all(Button.class, dialog).stream()
                .filter(button -> button.getText().replace("&", "").equals(label))
                .findFirst()
                .orElseThrow()
                .notifyListeners(SWT.Selection, new Event()));
    }

    private String selectedLine() {
        ITextEditor editor = (ITextEditor) page.getActiveEditor();
        int line = ((ITextSelection) editor.getSelectionProvider().getSelection()).getStartLine();
        String text = editor.getDocumentProvider()
                .getDocument(editor.getEditorInput())
                .get();
        return editor.getEditorInput().getName() + ": " + text.lines().toList().get(line);
    }
}
