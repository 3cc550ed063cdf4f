package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.URIUtil;
import org.eclipse.core.runtime.preferences.ConfigurationScope;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.PreferenceDialog;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.Tree;
import org.eclipse.swt.widgets.TreeItem;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.actions.ActionFactory.IWorkbenchAction;
import org.eclipse.ui.dialogs.PreferencesUtil;
import org.eclipse.ui.part.ISetSelectionTarget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pika.lang.ui.builder.PikaNature;
import org.pika.lang.ui.memory.MemoryView;
import org.pika.lang.ui.preferences.Preferences;
import org.pika.lang.ui.start.FolderOpener;
import org.pika.lang.ui.start.SharedTheme;
import org.pika.lang.ui.start.Splash;

class GettingStartedTest extends InWorkbench {
    @Test
    void theWorkbenchStartsInThePikaPerspective() {
        assertEquals("Pika", page.getPerspective().getLabel());
        assertNotNull(page.findViewReference(MemoryView.ID));
    }

    @Test
    void theProjectWizardGivesAnExampleThatBuildsWithoutAWarning() throws Exception {
        project.delete(true, null);

        finishWizard("newProject", 0, project.getName());

        assertTrue(PikaNature.isOn(project));
        assertEquals("lists.pika", page.getActiveEditor().getTitle());
        assertEquals(List.of(), problems("lists.pika"));
        assertContains("#include \"lists.h\"", read("main.c"));
        assertContains("Sll *evens(Sll *", read("lists.h"));
    }

    @Test
    void theFileWizardKeepsAnExistingMain() throws Exception {
        write("queue_main.c", "/* mine */");

        finishWizard("newFile", 1, "queue");

        assertEquals("queue.pika", page.getActiveEditor().getTitle());
        assertContains("evens", read("queue.c"));
        assertEquals("/* mine */", read("queue_main.c"));
    }

    @Test
    void aFolderOpensAsABuiltProjectAndAgainAsTheSameOne(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("lists.pika"), LISTS);

        IProject opened = new FolderOpener().open(folder);
        settle();

        assertContains("total", Files.readString(folder.resolve("lists.c")));
        assertEquals("lists.pika", page.getActiveEditor().getTitle());
        assertEquals(opened, new FolderOpener().open(folder));
        settle();
    }

    @Test
    void thePreferencePageChangesASetting() {
        PreferenceDialog dialog =
                PreferencesUtil.createPreferenceDialogOn(null, "org.pika.lang.ui.preferences", null, null);
        dialog.setBlockOnOpen(false);
        dialog.open();
        try {
            Button occurrences = button(dialog.getShell(), "Mark occurrences");
            assertTrue(occurrences.getSelection());
            occurrences.setSelection(false);
            occurrences.notifyListeners(SWT.Selection, new Event());
            button(dialog.getShell(), "Apply and Close").notifyListeners(SWT.Selection, new Event());
            assertEquals(false, Preferences.store().getBoolean(Preferences.OCCURRENCES));
        } finally {
            Preferences.store().setToDefault(Preferences.OCCURRENCES);
        }
    }

    @Test
    void generatedFilesStandUnderTheirSourceWithIconsOfTheirOwn() throws Exception {
        IViewPart explorer = page.showView(IPageLayout.ID_PROJECT_EXPLORER);
        Tree tree = Ui.all(Tree.class, explorer).get(0);
        write("main.c", "");
        write("my lists.pika", LISTS);
        ((ISetSelectionTarget) explorer).selectReveal(new StructuredSelection(project.getFile("my lists.h")));
        Ui.awaitEqual(List.of("main.c", "my lists.pika"), () -> names(tree.getItem(0)));
        TreeItem source = tree.getItem(0).getItem(1);
        Ui.awaitEqual(
                List.of("my lists.c", "my lists.h", "my lists.proof", "my lists.sus", "my_lists.v"),
                () -> names(source));
        assertEquals(
                5,
                Arrays.stream(source.getItems())
                        .map(TreeItem::getImage)
                        .distinct()
                        .count());
    }

    @Test
    void theSplashIsGoneOnceAWindowOpens() {
        Display display = Display.getCurrent();
        assertTrue(Arrays.stream(display.getShells())
                .noneMatch(shell ->
                        (shell.getStyle() & SWT.NO_TRIM) != 0 && shell.getText().equals("Pika")));
        Shell splash = Splash.showUntilAWindowOpens(display);
        assertTrue(splash.isVisible());
        Shell window = new Shell(display);
        window.open();
        assertTrue(splash.isDisposed());
        window.dispose();
    }

    @Test
    void aThemeThatIsChosenInOneFolderIsThatOfTheNext() throws Exception {
        IEclipsePreferences installation = ConfigurationScope.INSTANCE.getNode("org.eclipse.e4.ui.css.swt.theme");
        IEclipsePreferences folder = InstanceScope.INSTANCE.getNode(installation.name());
        IEclipsePreferences next = InstanceScope.INSTANCE.getNode("another.folder");
        try {
            folder.put("themeid", "dusk");
            SharedTheme.keepInStep(next, installation);
            assertEquals("dusk", next.get("themeid", ""));
        } finally {
            folder.remove("themeid");
            installation.remove("themeid");
            installation.flush();
        }
    }

    @Test
    void helpContentsOpensAPageOfTheManual() throws Exception {
        Path manual = Files.createDirectories(
                Path.of(URIUtil.toURI(Platform.getInstallLocation().getURL())).resolve("docs"));
        Files.writeString(manual.resolve("workbench.md"), "# The workbench\n");
        IWorkbenchAction contents = ActionFactory.HELP_CONTENTS.create(page.getWorkbenchWindow());
        contents.run();
        contents.dispose();
        assertEquals("workbench.md", page.getActiveEditor().getTitle());
    }

    private static List<String> names(TreeItem parent) {
        return Arrays.stream(parent.getItems()).map(TreeItem::getText).sorted().toList();
    }

    private void finishWizard(String id, int field, String name) throws Exception {
        IWorkbenchWizard wizard = PlatformUI.getWorkbench()
                .getNewWizardRegistry()
                .findWizard("org.pika.lang.ui." + id)
                .createWizard();
        wizard.init(PlatformUI.getWorkbench(), new StructuredSelection(project));
        WizardDialog dialog = new WizardDialog(page.getWorkbenchWindow().getShell(), wizard);
        dialog.setBlockOnOpen(false);
        dialog.open();
        Ui.all(Text.class, dialog.getCurrentPage().getControl()).get(field).setText(name);
        Button finish = button(dialog.getShell(), "Finish");
        assertTrue(finish.isEnabled());
        finish.notifyListeners(SWT.Selection, new Event());
        settle();
    }

    private static Button button(Control root, String label) {
        return Ui.all(Button.class, root).stream()
                .filter(each -> each.getText().replace("&", "").startsWith(label))
                .findFirst()
                .orElseThrow();
    }
}
