package org.pika.tests.workbench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.preferences.IEclipsePreferences;
import org.eclipse.core.runtime.preferences.InstanceScope;
import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.PlatformUI;
import org.junit.jupiter.api.Test;
import org.pika.lang.ui.builder.Markers;
import org.pika.lang.ui.builder.PikaNature;
import org.pika.lang.ui.preferences.Preferences;

/** What a workspace of Pika 0.1.0 has stored. */
class OldWorkspaceTest extends InWorkbench {
    private static final Path FIXTURES =
            Path.of(System.getProperty("pika.root"), "org.pika.tests/src/test/resources/compatibility/0.1.0");

    @Test
    void anOldProjectOpensAndIsRebuilt() throws Exception {
        Path folder =
                Files.createDirectory(workspace.getRoot().getLocation().toPath().resolve("old"));
        Files.copy(FIXTURES.resolve("workspace/project.xml"), folder.resolve(".project"));
        for (String name : List.of("lists.pika", "lists.sus", "lists.h", "lists.c", "lists.proof")) {
            Files.copy(FIXTURES.resolve("programs").resolve(name), folder.resolve(name));
        }
        IProject old = workspace.getRoot().getProject("old");
        old.create(null);
        old.open(null);
        settle();

        assertTrue(PikaNature.isOn(old) && old.isNatureEnabled(PikaNature.ID));
        assertEquals(0, old.findMarkers(Markers.PROBLEM, true, IProject.DEPTH_INFINITE).length);
        assertFalse(Files.readString(folder.resolve("lists.proof")).contains("proof 1;"));
        assertEquals(
                Files.readString(FIXTURES.resolve("workspace/project.xml")),
                Files.readString(folder.resolve(".project")));
    }

    @Test
    void oldPreferencesStillApply() throws Exception {
        Properties saved = new Properties();
        try (Reader text = Files.newBufferedReader(FIXTURES.resolve("workspace/org.pika.lang.ui.prefs"))) {
            saved.load(text);
        }
        IEclipsePreferences node = InstanceScope.INSTANCE.getNode("org.pika.lang.ui");
        IPreferenceStore store = Preferences.store();
        try {
            saved.stringPropertyNames().forEach(key -> node.put(key, saved.getProperty(key)));
            for (String key : List.of(
                    Preferences.HINTS,
                    Preferences.HINT_REASONS,
                    Preferences.OCCURRENCES,
                    Preferences.BRACKETS,
                    Preferences.SYNTHESISE_ON_SAVE)) {
                assertEquals("false", store.getString(key), key);
            }
            assertEquals("1,2,3", store.getString(Preferences.BRACKET_COLOUR));
            assertEquals(7, store.getInt(Preferences.SYNTHESIS_SECONDS));
        } finally {
            saved.stringPropertyNames().forEach(node::remove);
        }
    }

    @Test
    void aSavedWindowFindsItsParts() {
        IWorkbench workbench = PlatformUI.getWorkbench();
        assertNotNull(workbench.getPerspectiveRegistry().findPerspectiveWithId("org.pika.lang.ui.perspective"));
        assertNotNull(workbench.getEditorRegistry().findEditor("org.pika.lang.ui.editor"));
        assertNotNull(workbench.getEditorRegistry().findEditor("org.pika.lang.ui.colouredEditor"));
        assertNotNull(workbench.getViewRegistry().find("org.pika.lang.ui.memory"));
        assertNotNull(workbench.getViewRegistry().find("org.pika.lang.ui.derivation"));
    }
}
